package org.epitome.jobjar;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Other people's software, each with its own libraries, from {@code src/test/parts}. */
final class Installations {
  private Installations() {}

  /** Returns the folder of its jars. */
  static Path of(String part, String version) throws IOException, InterruptedException {
    Path jars = Script.ROOT.resolve("job-jar/target/parts/" + part + "-" + version);
    Script.start(
            Map.of(),
            List.of(
                "mvn",
                "-B",
                "-q",
                "-f",
                Script.ROOT.resolve("job-jar/src/test/parts/" + part + ".xml"),
                "org.apache.maven.plugins:maven-dependency-plugin:3.9.0:copy-dependencies",
                "-Dversion.wanted=" + version,
                "-DincludeScope=runtime",
                "-Dmdep.prependGroupId",
                "-DoutputDirectory=" + jars))
        .output();
    return jars;
  }
}
