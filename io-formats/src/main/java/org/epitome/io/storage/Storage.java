package org.epitome.io.storage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.epitome.io.InputException;

/**
 * Finds the place that a name stands for: plain paths and {@code file:} URIs on this machine, other
 * URIs through Hadoop.
 *
 * @param hadoop asked only when a name needs Hadoop, which is slow to start
 */
public record Storage(Settings hadoop) {
  /** Gives Hadoop's settings. */
  public interface Settings {
    Configuration get() throws IOException;
  }

  private static final Pattern REMOTE = Pattern.compile("(hdfs:/|[a-zA-Z][a-zA-Z0-9+.-]+://).*");
  private static final Pattern FILE = Pattern.compile("file:(?://(?:localhost)?)?(/.*)");

  /** Uses the Hadoop settings on the class path and in {@code HADOOP_CONF_DIR}. */
  public static Storage standard() {
    return HadoopSetup.STANDARD.storage();
  }

  public Location locate(String name) throws IOException {
    try {
      Matcher file = FILE.matcher(name);
      if (file.matches()) {
        return new LocalLocation(Path.of(file.group(1)));
      }
      if (REMOTE.matcher(name).matches()) {
        if (name.regionMatches(true, 0, "http", 0, 4)) {
          throw new InputException(name + ": nothing is fetched from the web; download it first");
        }
        return HadoopLocation.of(name, hadoop.get());
      }
      if (name.isEmpty()) {
        throw new InputException("a file name is empty");
      }
      return new LocalLocation(Path.of(name));
    } catch (IllegalArgumentException e) {
      throw new InputException(name + ": not a usable name: " + e.getMessage(), e);
    } catch (IOException e) {
      throw InputException.describe(name, e);
    }
  }
}
