package org.epitome.io.storage;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.hadoop.util.GenericOptionsParser;
import org.epitome.io.InputException;
import org.jspecify.annotations.Nullable;

/**
 * Where Hadoop's settings come from. Later sources win: the class path, the folder, the options.
 *
 * @param folder holds the site files; null for the one that {@code HADOOP_CONF_DIR} names, if any
 * @param options Hadoop's generic options, each name followed by its value
 */
public record HadoopSetup(@Nullable Path folder, List<String> options) {
  public static final HadoopSetup STANDARD = new HadoopSetup(null, List.of());

  /**
   * The system property that names the file of a detached program's settings. They hold all that
   * its client had read, and replace the files that are named for that client's machine.
   */
  public static final String INHERITED = "epitome.inherited.settings";

  private static final List<String> HADOOP_SITES = List.of("core", "hdfs", "yarn", "mapred");
  private static final List<String> OWN_SITES = List.of("giraph", "epitome");
  private static final String SITE = "-site.xml";

  /** Finds files by these settings, which are read once, when the first name needs them. */
  public Storage storage() {
    return new Storage(
        new Storage.Settings() {
          private @Nullable Configuration loaded;

          @Override
          public synchronized Configuration get() throws IOException {
            if (loaded == null) {
              loaded = load();
            }
            return loaded;
          }
        });
  }

  public Configuration load() throws IOException {
    Configuration settings = new Configuration();
    OWN_SITES.forEach(site -> settings.addResource(site + SITE));
    Path sites = folder != null ? folder : fromEnvironment();
    String inherited = System.getProperty(INHERITED);
    if (inherited != null) {
      settings.addResource(Path.of(inherited).toUri().toURL());
    } else if (sites != null) {
      if (!Files.isDirectory(sites)) {
        throw new InputException(sites + ": no such folder of Hadoop settings");
      }
      for (String site : Iterables.concat(HADOOP_SITES, OWN_SITES)) {
        Path file = sites.resolve(site + SITE);
        if (Files.exists(file)) {
          settings.addResource(file.toUri().toURL());
        }
      }
    }
    try {
      applyOptions(inherited == null ? options : definitions(), settings);
      S3Defaults.restate(settings);
      // Hadoop's exit hook would close the file systems under the hooks that remove working files.
      settings.setBoolean("fs.automatic.close", false);
      if (!settings.get("hadoop.security.authentication", "simple").equals("simple")) {
        UserGroupInformation.setConfiguration(settings);
      }
    } catch (RuntimeException e) {
      throw new InputException("cannot read the Hadoop settings: " + e.getMessage(), e);
    }
    return settings;
  }

  /** Sets what neither the site's files nor the user have. */
  public static void setDefault(Configuration settings, String name, String value) {
    if (!isSet(settings, name)) {
      settings.set(name, value);
    }
  }

  /** Whether a value comes from the site or the user, and not from Hadoop's defaults. */
  public static boolean isSet(Configuration settings, String name) {
    String[] sources = settings.getPropertySources(name);
    return sources != null && !sources[sources.length - 1].endsWith("-default.xml");
  }

  private static @Nullable Path fromEnvironment() {
    String name = System.getenv("HADOOP_CONF_DIR");
    return name == null || name.isEmpty() ? null : Path.of(name);
  }

  private List<String> definitions() {
    return Lists.partition(options, 2).stream()
        .filter(option -> option.get(0).equals("-D"))
        .flatMap(List::stream)
        .toList();
  }

  private static void applyOptions(List<String> options, Configuration settings)
      throws IOException {
    for (int i = 0; i + 1 < options.size(); i += 2) {
      // Hadoop passes over a missing file in silence.
      if (options.get(i).equals("-conf") && !Files.isRegularFile(Path.of(options.get(i + 1)))) {
        throw new InputException(options.get(i + 1) + ": no such file of Hadoop settings");
      }
    }
    try {
      new GenericOptionsParser(settings, options.toArray(new String[0]));
    } catch (IOException e) {
      throw InputException.describe("cannot apply the Hadoop options", e);
    }
  }
}
