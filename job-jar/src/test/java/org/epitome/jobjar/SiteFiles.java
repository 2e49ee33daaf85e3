package org.epitome.jobjar;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;

/** A folder of Hadoop settings, as an administrator would write it. */
record SiteFiles(Path folder) {
  static SiteFiles empty(Path folder) throws IOException {
    return new SiteFiles(Files.createDirectories(folder));
  }

  static SiteFiles copyOf(Path original, Path folder) throws IOException {
    try (Stream<Path> files = Files.list(original)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Files.copy(file, Files.createDirectories(folder).resolve(file.getFileName()));
      }
    }
    return new SiteFiles(folder);
  }

  /** The templates of the local cluster, for {@code EPITOME_CLUSTER_CONF}. */
  static SiteFiles local(Path folder) throws IOException {
    return copyOf(Script.ROOT.resolve("cluster-conf/local"), folder);
  }

  /** Sets each line's {@code name=value} in the site file of {@code core}, {@code yarn}, ... */
  SiteFiles set(String site, String lines) throws IOException {
    Path file = folder.resolve(site + "-site.xml");
    Configuration settings = new Configuration(false);
    if (Files.exists(file)) {
      settings.addResource(file.toUri().toURL());
    }
    lines.lines().map(line -> line.split("=", 2)).forEach(pair -> settings.set(pair[0], pair[1]));
    settings.size(); // Reads the file before it is replaced.
    try (OutputStream out = Files.newOutputStream(file)) {
      settings.writeXml(out);
    }
    return this;
  }
}
