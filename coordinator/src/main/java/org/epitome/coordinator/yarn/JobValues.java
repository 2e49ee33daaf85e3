package org.epitome.coordinator.yarn;

import java.io.IOException;
import java.util.Base64;
import org.apache.hadoop.conf.Configuration;
import org.epitome.compute.bsp.KryoCodec;

/**
 * Carries small values to a job's tasks. Plain settings would be trimmed and have variables
 * expanded.
 */
public final class JobValues {
  private JobValues() {}

  public static void put(Configuration settings, String name, Object value) throws IOException {
    settings.set(name, Base64.getEncoder().encodeToString(KryoCodec.toBytes(value)));
  }

  public static <T> T get(Configuration settings, String name, Class<T> type) throws IOException {
    return KryoCodec.fromBytes(Base64.getDecoder().decode(settings.getRaw(name)), type);
  }
}
