package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.assertj.core.data.Offset;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.storage.LocalLocation;
import org.epitome.testing.RealData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MineCommandTest {
  private static final Path PATTERN = Run.ROOT.resolve("examples/pattern.json");

  private static JsonObject patterns(Path out) throws IOException {
    return PatternFolder.PATTERNS.open(new LocalLocation(out)).json();
  }

  @Test
  void theMuseumHasTheKnownFigures(@TempDir Path folder) throws IOException {
    Path out = folder.resolve("out");
    Run.epitome(
            "mine",
            RealData.file("museum-crystal-bridges.nt.gz"),
            "-o",
            out,
            "-k",
            4,
            "--algorithm",
            "paradis")
        .assertSucceeded();
    JsonObject json = patterns(out);
    assertThat(json.get("graphSize").getAsLong()).isEqualTo(69_768);
    assertThat(json.get("candidates").getAsLong()).isEqualTo(136);
    assertThat(json.get("score").getAsDouble()).isCloseTo(1.1371, Offset.offset(5e-5));
  }

  @Test
  void fewerCandidatesThanWantedAreAResult(@TempDir Path folder) throws IOException {
    Path out = folder.resolve("out");
    Run run =
        Run.epitome(
            "mine",
            Run.LIBRARY,
            "-o",
            out,
            "-k",
            50,
            "--max-size",
            3,
            "--algorithm",
            "heudis",
            "--extents");
    assertThat(run.assertSucceeded().out()).contains("5 patterns of 5 candidates");
    assertThat(patterns(out).get("partial").getAsBoolean()).isFalse();
    assertThat(Files.readAllLines(out.resolve("matches.tsv")))
        .startsWith("pattern\tnode\tterm")
        .contains("0\t0\t<http://example.org/library/book1>");
  }

  @ParameterizedTest
  @CsvSource({
    "-k, 0, from 1 to 1000",
    "-d, -1, from 0 to 64",
    "--max-size, 31, from 1 to 30",
    "--alpha, NaN, from 0 to 1",
    "--min-support, 1.5, from 0 to 1",
    "--exclude-top-labels, 101, from 0 to 100",
    "--exclude-labels, Thing, neither an IRI",
    "--max-candidates, 0, from 1",
    "--time-limit, soon, not a time",
    "--about, ?!, neither a word nor an IRI",
    "--algorithm, best, --algorithm"
  })
  void anOptionOutOfRangeIsAMisuse(
      String option, String value, String reason, @TempDir Path folder) {
    Run.epitome("mine", Run.LIBRARY, "-o", folder.resolve("out"), option, value)
        .assertFailed(2, reason);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void verifyPrintsThePatternWithItsFigures(@TempDir Path scratch) {
    Run run = Run.epitome("verify", Run.LIBRARY, "--pattern", PATTERN, "--scratch", scratch);
    JsonObject json = JsonParser.parseString(run.assertSucceeded().out()).getAsJsonObject();
    assertThat(json.get("summary").getAsBoolean()).isTrue();
    assertThat(json.get("baseNodes").getAsLong()).isEqualTo(4);
    assertThat(json.get("baseEdges").getAsLong()).isEqualTo(2);
    assertThat(json.get("support").getAsDouble()).isEqualTo(6.0 / 14);
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void verifyNamesTheFileOfABadPattern(@TempDir Path folder) throws IOException {
    Path pattern = folder.resolve("apart.json");
    Run.epitome("verify", Run.LIBRARY, "--pattern", pattern)
        .assertFailed(1, "apart.json", "no such file");
    Files.writeString(pattern, "{\"nodes\": [\"a:a\", \"a:b\"], \"edges\": []}");
    Run.epitome("verify", Run.LIBRARY, "--pattern", pattern)
        .assertFailed(1, "apart.json", "not connected");
  }
}
