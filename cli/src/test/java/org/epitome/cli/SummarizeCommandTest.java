package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epitome.io.term.Vocabulary;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;
import org.epitome.testing.WrittenSummary;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SummarizeCommandTest {
  @TempDir Path folder;
  private Path out;

  @BeforeEach
  void nameOutput() {
    out = folder.resolve("out");
  }

  private Run summarize(Object input, String... options) {
    return Run.epitome(
        Stream.concat(
                Stream.of("summarize", "-o", out),
                Stream.concat(Stream.of(options), Stream.of(input)))
            .toArray());
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void theResultIsAFolderAndAShortTable() throws IOException {
    Run run = summarize(Run.LIBRARY).assertSucceeded();
    assertThat(run.out()).contains("19 triples, 20 nodes", "15 triples, 13 nodes", "typed-strong");
    assertThat(run.err()).isEmpty();
    assertThat(folder.toFile().list()).containsExactly("out");
    assertThat(out.toFile().list())
        .contains("summary.nt", "blocks.tsv", "edges.tsv", "stats.json")
        .doesNotContain("extents.nt");
    assertThat(new WrittenSummary(out).stats().keySet())
        .contains("formatVersion", "options", "workers", "supersteps", "seconds");
  }

  @Test
  void aLoadedGraphGivesTheBytesOfItsSourceAloneOrWithOtherInput() throws IOException {
    Path graph = folder.resolve("graph");
    Path more = file("more.nt", "<urn:a> <http://example.org/library/title> \"A draft\" .\n");
    Run.epitome("load", Run.LIBRARY, "-o", graph, "--shards", 3).assertSucceeded();
    for (String extra : List.of("--extents", more.toString())) {
      String[] options =
          Stream.of("--overwrite", "--extents", extra).distinct().toArray(String[]::new);
      summarize(Run.LIBRARY, options).assertSucceeded();
      Map<String, String> expected = new WrittenSummary(out).texts();
      summarize(graph, options).assertSucceeded();
      assertThat(new WrittenSummary(out).texts()).isEqualTo(expected);
    }
  }

  @Test
  void propertiesMayUseTheInputsPrefixesAndAbsentOnesAreWarnedOf() throws IOException {
    Run run = summarize(Run.LIBRARY, "--generic-properties", ":title,rdfs:label").assertSucceeded();
    assertThat(run.err())
        .contains("no property <" + Vocabulary.RDFS + "label>")
        .doesNotContain("title");
    assertThat(new WrittenSummary(out).stats().get("options").toString())
        .contains("http://example.org/library/title");
  }

  @Test
  void aSyntaxErrorNamesItsPlaceAndWritesNothing() throws IOException {
    summarize(file("bad.nt", "<urn:a> <urn:b> <urn:c> .\n<urn:a> <urn:b> oops .\n"))
        .assertFailed(1, "bad.nt:2:17: ");
    assertThat(folder.toFile().list()).containsExactly("bad.nt");
  }

  @Test
  void aMissingInputIsNamed() {
    summarize("nowhere.nt").assertFailed(1, "nowhere.nt: no such file");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--kind strongest | typed-strong",
        "--depth 2 | fw, bw and fb",
        "--kind fb --depth -1 | 0 or more",
        "--kind weak --ignore-types | fw, bw and fb",
        "--kind weak --generalize-types | typed-weak",
        "--kind fw --saturate=shortcut | not exact for fw",
        "--saturate=shortcut | not exact for typed-strong",
        "--saturate=quick | quick",
        "--generic-properties label | prefixed name",
        "--threads 0 | threads",
        "--base relative | absolute"
      })
  void misuseExitsWithTwoAndSaysWhy(String options, String reason) {
    summarize(Run.LIBRARY, options.split(" ")).assertFailed(2, reason, "--help");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void onlyAnEarlierResultIsReplacedAndOnlyWhenAskedFor() throws IOException {
    summarize(Run.LIBRARY, "--extents").assertSucceeded();
    summarize(Run.LIBRARY).assertFailed(1, "--overwrite");
    summarize(out.resolve("summary.nt"), "--overwrite").assertFailed(1, "would replace the input");
    summarize(file("bad.nt", "oops"), "--overwrite").assertFailed(1, "bad.nt:1");
    Run.epitome("load", Run.LIBRARY, "-o", out, "--overwrite").assertFailed(1, "never replaced");
    assertThat(out.resolve("extents.nt")).isNotEmptyFile();

    Path notes = file("out/notes.txt", "mine");
    summarize(Run.LIBRARY, "--overwrite").assertFailed(1, "notes.txt");
    assertThat(notes).hasContent("mine");
    Files.delete(notes);
    summarize(Run.LIBRARY, "--overwrite").assertSucceeded();
    assertThat(out.resolve("extents.nt")).doesNotExist();
  }

  @Test
  void theShortcutIsLeftOrRefusedWhereTheSchemaSpeaksOfTypes() throws IOException {
    Path graph =
        Fact.write(
            List.of(
                new Fact("<urn:is>", Vocabulary.SUB_PROPERTY_OF, Vocabulary.TYPE),
                new Fact("<urn:a>", "<urn:is>", "<urn:C>")),
            folder.resolve("graph.nt"));
    summarize(graph, "--kind=weak", "--saturate=shortcut")
        .assertFailed(1, Vocabulary.TYPE, "direct");
    summarize(graph, "--kind=weak", "--saturate").assertSucceeded();
    JsonObject stats = new WrittenSummary(out).stats();
    assertThat(stats.get("saturation").toString()).contains("\"direct\"", "the schema speaks of");
    assertThat(stats.get("triples").getAsInt()).isEqualTo(3);
  }

  @Test
  void saturateReplacesOnlyItsOwnFile() throws IOException {
    Path saturated = folder.resolve("saturated.nt");
    Run.epitome("saturate", Run.LIBRARY, "-o", saturated).assertSucceeded();
    Run.epitome("saturate", Run.LIBRARY, "-o", saturated, "--overwrite").assertSucceeded();
    assertThat(Files.readAllLines(saturated)).hasSize(25);
    Path users = Fact.write(RandomGraphs.graph(3), folder.resolve("users.nt"));
    Run.epitome("saturate", Run.LIBRARY, "-o", users, "--overwrite")
        .assertFailed(1, "never replaced");
  }

  @Test
  void helpShowsExamples() {
    assertThat(Run.epitome("summarize", "--help").assertSucceeded().out())
        .contains("Examples:", "epitome summarize examples/library.ttl -o out", "--kind");
    Run.epitome().assertFailed(2, "subcommand");
  }
}
