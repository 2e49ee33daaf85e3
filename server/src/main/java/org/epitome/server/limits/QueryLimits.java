package org.epitome.server.limits;

import java.time.Duration;
import java.util.OptionalLong;

/**
 * What one query may take.
 *
 * @param size the bytes of its text
 * @param memory the bytes that it holds, its answer included; if empty, that follows from the heap
 */
public record QueryLimits(int size, Duration time, OptionalLong memory) {
  /** Such as 512 MB. */
  public static String inWords(long bytes) {
    if (bytes >= 10 << 20 || bytes % (1 << 20) == 0) {
      return (bytes >> 20) + " MB";
    }
    return bytes % 1024 == 0 ? (bytes >> 10) + " KB" : bytes + " bytes";
  }
}
