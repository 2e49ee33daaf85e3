package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epitome.cli.Run.epitome;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SemanticCommandsTest {
  private static final Path PEOPLE = Run.ROOT.resolve("examples/people.ttl");
  private static final Path UNION = Run.ROOT.resolve("examples/people.rq");
  private static final String NAMESPACE = "http://example.org/people/";

  @TempDir private static Path shared;
  private static Path grouped;
  private static Path embedding;
  private static Run grouping;
  private static Run similar;

  @TempDir private Path folder;

  @BeforeAll
  static void groupAndEmbed() {
    grouped = shared.resolve("grouped");
    embedding = shared.resolve("embedding");
    grouping = epitome("group", PEOPLE, "-o", grouped).assertSucceeded();
    similar = epitome("similar", PEOPLE, "-o", embedding).assertSucceeded();
  }

  @Test
  void similarListsTheSynonymsAndNothingElse() {
    assertThat(
            similar
                .out()
                .lines()
                .skip(1)
                .map(line -> line.replace(NAMESPACE, "").replaceAll("\t0\\.\\d{3}$", "")))
        .containsExactlyInAnyOrder(
            "<birthPlace>\t<bornIn>", "<birthPlace>\t<placeOfBirth>", "<bornIn>\t<placeOfBirth>");
  }

  @Test
  void similarTakesOnePredicateByItsPrefixedName() {
    Run run =
        epitome(
            "similar",
            PEOPLE,
            "--embedding",
            "words",
            "--predicate",
            ":placeOfBirth",
            "--threshold",
            "0.9");
    assertThat(run.assertSucceeded().out().replace(NAMESPACE, "").lines().skip(1))
        .singleElement()
        .asString()
        .startsWith("<placeOfBirth>\t<birthPlace>\t");
    epitome("similar", PEOPLE, "--embedding", "words", "--predicate", ":nope")
        .assertFailed(1, "no predicate <" + NAMESPACE + "nope>");
  }

  @Test
  void groupedAnswersAsTheClosedGraph() throws IOException {
    assertThat(grouping.out()).contains("and 3 inferred", "without membership");
    Run run =
        epitome("query", "--grouped", grouped, "-q", query("?s a :Person"), "--explain")
            .assertSucceeded();
    assertThat(run.out().lines().skip(1)).hasSize(7);
    assertThat(run.err()).contains("query before:", "query after:", "memberOf", "triples after:");
  }

  @Test
  void droppingSingletonsLosesAnswersAndSaysSo() throws IOException {
    Path lossy = folder.resolve("lossy");
    epitome("group", PEOPLE, "-o", lossy, "--drop-singletons", "--no-inference").assertSucceeded();
    Run run = epitome("query", "--grouped", lossy, "-q", query("?s :name ?o")).assertSucceeded();
    assertThat(run.out().lines()).hasSize(1);
    assertThat(run.err()).contains("answers may be missing");
  }

  @Test
  void theKeptCutAnswersTheKeptQuery() throws IOException {
    Path kept = folder.resolve("kept");
    String plain = epitome("query", PEOPLE, "-q", UNION).assertSucceeded().out();
    Run run =
        epitome("query", PEOPLE, "-q", UNION, "--qbs", "--explain", "-o", kept).assertSucceeded();
    assertThat(run.out()).isEqualTo(plain).hasLineCount(6);
    assertThat(run.err())
        .contains("group: ", "merged: <", "triples before: 33", "triples after: 5");
    assertThat(kept.resolve("query.rq")).content().doesNotContain("placeOfBirth");
    assertThat(epitome("query", kept.resolve("cut.nt"), "-q", kept.resolve("query.rq")).out())
        .isEqualTo(plain);
    epitome("query", PEOPLE, "-q", UNION, "--qbs", "-o", kept).assertFailed(1, "--overwrite");
    epitome("query", PEOPLE, "-q", kept.resolve("query.rq"), "--qbs", "-o", kept, "--overwrite")
        .assertFailed(1, "would replace the input");
  }

  @Test
  void expandAddsAnswersAndNamesTheSynonyms() throws IOException {
    Path query = query("?s :placeOfBirth :north");
    for (Run run :
        List.of(
            epitome("query", PEOPLE, "-q", query, "--qbs", "--expand", "--embeddings", embedding),
            epitome("query", "--grouped", grouped, "-q", query, "--expand"))) {
      assertThat(run.assertSucceeded().out())
          .hasLineCount(4)
          .contains("person1", "person3", "person5");
      assertThat(run.err()).contains("taken as synonyms", "bornIn", "birthPlace");
    }
  }

  @Test
  void refusesFoldersThatDoNotFit() throws IOException {
    epitome("query", "--grouped", folder, "-q", UNION)
        .assertFailed(1, "not a folder that 'epitome group' wrote");
    epitome("query", "--grouped", embedding, "-q", UNION).assertFailed(1, "epitome-grouped");
    epitome("query", Run.LIBRARY, "--grouped", grouped, "-q", UNION).assertFailed(1, "other data");
    epitome("query", PEOPLE, "--qbs", "--embeddings", grouped, "-q", UNION)
        .assertFailed(1, "epitome-embedding");
    Files.copy(grouped.resolve("stats.json"), folder.resolve("stats.json"));
    Files.write(
        folder.resolve("grouped.nt"),
        Files.readAllLines(grouped.resolve("grouped.nt")).subList(0, 3));
    epitome("query", "--grouped", folder, "-q", UNION).assertFailed(1, "damaged");
  }

  @Test
  void refusesToGroupTwice() {
    epitome("group", grouped.resolve("grouped.nt"), "-o", folder.resolve("twice"))
        .assertFailed(1, "grouped already");
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({
    "--expand, --expand needs",
    "--seed 1, --seed needs",
    "-o out, --output needs --qbs",
    "--qbs --grouped g, do not go together",
    "--qbs --threshold 2, from -1 to 1",
    "--qbs --threshold NaN, from -1 to 1",
    "--qbs --walks 0, number of walks",
    "--qbs --embedding graph --vectors v, --vectors is for",
    "--qbs --embeddings e --seed 1, do not go together"
  })
  void refusesOptionsThatMakeNoSense(String options, String message) {
    epitome(
            Stream.concat(Stream.of("query", PEOPLE, "-q", UNION), Stream.of(options.split(" ")))
                .toArray())
        .assertFailed(2, message);
  }

  private Path query(String pattern) throws IOException {
    return Files.writeString(
        folder.resolve("query.rq"), "PREFIX : <" + NAMESPACE + "> SELECT * { " + pattern + " }");
  }
}
