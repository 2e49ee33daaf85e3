package org.epitome.api;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.epitome.io.storage.HadoopSetup;
import org.jspecify.annotations.Nullable;

/** How to find a Hadoop cluster and its file systems. */
public final class HadoopSettings {
  private static final Set<String> OPTIONS =
      Set.of("-D", "-conf", "-files", "-libjars", "-archives", "-fs", "-jt", "-tokenCacheFile");

  private final @Nullable Path folder;
  private final List<String> options = new ArrayList<>();

  private HadoopSettings(@Nullable Path folder) {
    this.folder = folder;
  }

  /** Reads the site files on the class path, and those in {@code HADOOP_CONF_DIR}. */
  public static HadoopSettings standard() {
    return new HadoopSettings(null);
  }

  /** Reads the site files on the class path, and those in a folder. */
  public static HadoopSettings in(Path folder) {
    return new HadoopSettings(folder);
  }

  /** Overrides one setting of Hadoop, Giraph or Epitome. */
  public HadoopSettings set(String name, String value) {
    return option("-D", name + "=" + value);
  }

  /** Adds one of Hadoop's generic options, such as {@code -conf} or {@code -files}. */
  public HadoopSettings option(String name, String value) {
    if (!OPTIONS.contains(name)) {
      throw new IllegalArgumentException(name + " is not one of Hadoop's generic options");
    }
    if (name.equals("-D") && value.indexOf('=') < 1) {
      throw new IllegalArgumentException("-D takes NAME=VALUE, not '" + value + "'");
    }
    options.addAll(List.of(name, value));
    return this;
  }

  HadoopSetup toSetup() {
    return new HadoopSetup(folder, List.copyOf(options));
  }
}
