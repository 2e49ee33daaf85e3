package org.epitome.jobjar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.UUID;
import org.epitome.api.Execution;
import org.epitome.api.Input;
import org.epitome.api.Kind;
import org.epitome.api.Loader;
import org.epitome.api.Output;
import org.epitome.api.Summarizer;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.SmallFiles;
import org.epitome.testing.WrittenSummary;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Jobs on real HDFS and YARN, whose containers see Hadoop's jars and the job jar alone. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(600)
class ClusterIT {
  private final String home = "hdfs:///test-" + UUID.randomUUID();
  private final String graph = home + "/graph";
  private LocalYarn yarn;
  private Path local;
  private Path rdf;

  @BeforeAll
  void startAndLoad(@TempDir Path folder) throws Exception {
    local = folder;
    yarn = new LocalYarn(folder.resolve("cluster"));
    rdf = Files.writeString(folder.resolve("sample.nt"), SampleGraph.lines());
    Loader.create()
        .shards(3)
        .run(Input.of(rdf), Output.to(graph), Execution.embedded(yarn.hadoop()));
  }

  @AfterAll
  void stop() throws Exception {
    yarn.stop();
  }

  @Test
  void twoWorkersWriteWhatAnEmbeddedRunDoes() throws Exception {
    String out = home + "/strong";
    Summarizer.of(Kind.STRONG)
        .extents(true)
        .run(
            Input.of(graph),
            Output.to(out),
            Execution.cluster(yarn.cluster(yarn.hadoop()).workers(2)));

    assertThat(assertSameAsEmbedded(Kind.STRONG, out).get("workers").getAsInt()).isEqualTo(2);
  }

  /** Returns the statistics of the result. */
  private JsonObject assertSameAsEmbedded(Kind kind, String out) throws Exception {
    Path expected = Files.createTempDirectory(local, "expected");
    Summarizer.of(kind).extents(true).run(Input.of(rdf), Output.to(expected));
    Location result = yarn.locate(out);
    for (Map.Entry<String, String> file : new WrittenSummary(expected).texts().entrySet()) {
      assertThat(new String(SmallFiles.read(result.child(file.getKey())), UTF_8))
          .as(file.getKey())
          .isEqualTo(file.getValue());
    }
    return SummaryFolder.readStats(result);
  }
}
