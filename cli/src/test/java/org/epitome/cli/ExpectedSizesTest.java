package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epitome.testing.RealData;
import org.epitome.testing.WrittenSummary;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Real graphs, against the sizes that an independent implementation found. */
@Tag("slow")
class ExpectedSizesTest {
  @TempDir Path folder;

  private final Map<String, Path> loaded = new HashMap<>();

  @TestFactory
  Stream<DynamicTest> summariesHaveTheExpectedSizes() throws IOException {
    return Files.readAllLines(RealData.file("expected.tsv")).stream()
        .skip(1)
        .map(line -> line.split("\t"))
        .flatMap(ExpectedSizesTest::everyWay)
        .map(row -> DynamicTest.dynamicTest(row[0] + " " + row[1], () -> check(row)));
  }

  /** A saturated row is checked by the direct way, and by the shortcut where that is exact. */
  private static Stream<String[]> everyWay(String[] row) {
    if (!row[1].endsWith("--saturate")) {
      return Stream.<String[]>of(row);
    }
    String[] direct = row.clone();
    direct[1] += "=direct";
    String[] shortcut = row.clone();
    shortcut[1] += "=shortcut";
    shortcut[2] = "[0-9]+"; // The saturation is not built, so its size is not known.
    return row[1].matches("--kind (weak|strong|bw|fb) .*")
        ? Stream.of(direct, shortcut)
        : Stream.<String[]>of(direct);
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
                .map(field -> stats.get(field).getAsString())
                .collect(Collectors.joining(" ")))
        .matches(String.join(" ", row[2], row[3], row[4], row[5]));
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
