package org.epitome.bench.baseline;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.epitome.api.Input;
import org.epitome.api.Kind;
import org.epitome.api.Loader;
import org.epitome.api.Output;
import org.epitome.api.Summarizer;
import org.epitome.api.Summary;
import org.epitome.io.generate.GraphGenerator;
import org.epitome.io.generate.GraphShape;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EdgeMessageRunTest {
  @Test
  void theBaselineFindsTheBlocksThatEpitomeDoes(@TempDir Path folder) throws Exception {
    Path file = folder.resolve("graph.nt");
    Path graph = folder.resolve("graph");
    GraphGenerator.write(GraphShape.of(3000, 1), Files.newOutputStream(file));
    Loader.create().run(Input.of(file), Output.to(graph));
    Summary summary =
        Summarizer.of(Kind.FB).depth(2).run(Input.of(graph), Output.to(folder.resolve("out")));
    assertThat(EdgeMessageRun.run(graph, 2).blocks()).isEqualTo(summary.blocks());
  }
}
