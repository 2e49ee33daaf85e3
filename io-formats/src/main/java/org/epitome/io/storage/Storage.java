package org.epitome.io.storage;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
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
        return ofUriPath(file.group(1));
      }
      if (REMOTE.matcher(name).matches()) {
        if (name.regionMatches(true, 0, "http", 0, 4)) {
          throw new InputException(name + ": nothing is fetched from the web; download it first");
        }
        return remote(name);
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

  private Location remote(String name) throws IOException {
    Configuration settings = hadoop.get();
    try {
      return HadoopLocation.of(name, settings);
    } catch (UnsupportedFileSystemException | NoClassDefFoundError e) {
      throw noConnector(name, e);
    } catch (RuntimeException e) {
      if (e.getCause() instanceof ClassNotFoundException missing) {
        throw noConnector(name, missing);
      }
      throw e;
    }
  }

  private static InputException noConnector(String name, Throwable cause) {
    String scheme = name.substring(0, name.indexOf(':'));
    String jars =
        scheme.startsWith("s3")
            ? "the jars of hadoop-aws and of its AWS SDK"
            : "the jars of Hadoop's connector for it";
    String advice =
        scheme.matches("s3n?")
            ? "Write s3a:// instead, with " + jars + " in EPITOME_CLASSPATH"
            : "Put " + jars + " into EPITOME_CLASSPATH, or into the class path of your program";
    return new InputException(
        "%s: nothing here can open %s:// (%s). %s"
            .formatted(name, scheme, cause.getMessage(), advice),
        cause);
  }

  /** Hadoop and many users write such a URI without escapes, so a file of that very name counts. */
  private static Location ofUriPath(String path) throws IOException {
    LocalLocation decoded = new LocalLocation(Path.of(PercentEscapes.decode(path)));
    LocalLocation literal = new LocalLocation(Path.of(path));
    boolean meant = literal.exists() || (!decoded.parent().exists() && literal.parent().exists());
    return meant && !decoded.exists() ? literal : decoded;
  }
}
