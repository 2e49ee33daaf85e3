package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import org.epitome.testing.RealData;
import org.epitome.testing.WrittenSummary;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Real graphs, against the sizes that an independent implementation found. */
class ExpectedSizesTest {
  @TempDir Path folder;

  private final Map<String, Path> loaded = new HashMap<>();

  @TestFactory
  Stream<DynamicTest> summariesHaveTheExpectedSizes() throws IOException {
    return Files.readAllLines(RealData.file("expected.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .filter(row -> !row[1].matches(".*(saturate|generalize).*"))
        .map(row -> DynamicTest.dynamicTest(row[0] + " " + row[1], () -> check(row)));
  }

  private void check(String[] row) throws IOException {
    Path out = folder.resolve("out");
    Path graph = loaded.computeIfAbsent(row[0], this::load);
    Run.epitome(
            Stream.concat(
                    Stream.of("summarize", graph, "-o", out, "--overwrite"),
                    Stream.of(row[1].split(" ")))
                .toArray())
        .assertSucceeded();
    JsonObject stats = new WrittenSummary(out).stats();
    assertThat(
            Stream.of("triples", "nodes", "summaryNodes", "summaryTriples")
                .map(field -> stats.get(field).getAsString()))
        .containsExactly(row[2], row[3], row[4], row[5]);
  }

  private Path load(String inputs) {
    Path graph = folder.resolve("graph" + loaded.size());
    Run.epitome(
            Stream.concat(
                    Stream.of("load", "-o", graph),
                    Stream.of(inputs.split(" ")).map(RealData::file))
                .toArray())
        .assertSucceeded();
    return graph;
  }
}
