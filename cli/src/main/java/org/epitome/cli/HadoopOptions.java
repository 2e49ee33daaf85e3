package org.epitome.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.epitome.api.HadoopSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/**
 * Where Hadoop's settings come from: a folder, and the generic options of Hadoop's own commands.
 */
final class HadoopOptions {
  @Option(
      names = "--hadoop-conf",
      paramLabel = "DIR",
      description = "The folder of Hadoop's settings (default: HADOOP_CONF_DIR).")
  private @Nullable Path folder;

  @Option(
      names = "-D",
      paramLabel = "NAME=VALUE",
      description = "A Hadoop setting. -conf, -files, -libjars, -archives, -fs and -jt work too.")
  private String[] settings = {};

  @Option(names = "-conf", hidden = true)
  private String[] settingFiles = {};

  @Option(names = "-files", hidden = true)
  private String[] files = {};

  @Option(names = "-libjars", hidden = true)
  private String[] jars = {};

  @Option(names = "-archives", hidden = true)
  private String[] archives = {};

  @Option(names = "-fs", hidden = true)
  private String[] fileSystem = {};

  @Option(names = "-jt", hidden = true)
  private String[] resourceManager = {};

  HadoopSettings toSettings() {
    HadoopSettings hadoop = folder == null ? HadoopSettings.standard() : HadoopSettings.in(folder);
    Map.of(
            "-D", settings,
            "-conf", settingFiles,
            "-files", files,
            "-libjars", jars,
            "-archives", archives,
            "-fs", fileSystem,
            "-jt", resourceManager)
        .forEach((name, values) -> List.of(values).forEach(value -> hadoop.option(name, value)));
    return hadoop;
  }
}
