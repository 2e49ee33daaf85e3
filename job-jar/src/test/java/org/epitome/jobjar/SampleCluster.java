package org.epitome.jobjar;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.UUID;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The local cluster with the {@link SampleGraph} in HDFS. No test may leave working files. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(900)
abstract class SampleCluster {
  static final String SPLIT_SIZE = "mapreduce.input.fileinputformat.split.maxsize";

  final String home = "hdfs:///test-" + UUID.randomUUID();
  LocalYarn yarn;
  Path local;
  Path rdf;
  String halfTheInput;

  @BeforeAll
  @Timeout(900)
  void start(@TempDir Path folder) throws Exception {
    local = folder;
    yarn = new LocalYarn(folder.resolve("cluster"));
    rdf = Files.createDirectory(folder.resolve("rdf"));
    halfTheInput = String.valueOf(SampleGraph.writeInto(rdf) / 2 + 1_000);
    yarn.locate(home + "/rdf").makeFolders();
    for (String name : rdf.toFile().list()) {
      try (var out = yarn.locate(home + "/rdf/" + name).create()) {
        Files.copy(rdf.resolve(name), out);
      }
    }
  }

  @AfterAll
  void stop() throws Exception {
    if (yarn != null) {
      yarn.stop();
    }
  }

  @AfterEach
  void nothingIsLeftBehind() throws IOException {
    yarn.assertNothingIsLeftIn(home);
  }
}
