package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epitome.cli.QueryCommandTest.ACTORS;
import static org.epitome.cli.QueryCommandTest.FILMS;
import static org.epitome.cli.QueryCommandTest.TWO_FILMS;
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
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that query through a summary, on the examples of {@code docs/queries.md}. */
class SummaryQueriesTest {
  private static final String TWO_FILMS_PATH =
      "^a/(^ex:director/[ex:country]/ex:starring & ^ex:director/[not ex:country]/ex:starring)";
  private static final String NO_COUNTRY = "^a/[not ex:country]/ex:title";
  private static final String TITLES = "\"A Map of Rain\"\n\"The Ninth Lighthouse\"\n";

  @TempDir static Path shared;
  @TempDir Path folder;
  private static Path summary;
  private static Path graph;

  @BeforeAll
  static void summarize() {
    graph = shared.resolve("graph");
    summary = shared.resolve("out");
    epitome("load", FILMS, "-o", graph).assertSucceeded();
    epitome("summarize", graph, "-o", summary, "--kind", "fb", "--depth", 2, "--extents")
        .assertSucceeded();
  }

  private static Run traverse(String from, String path, Object... more) {
    Stream<Object> first = Stream.of("traverse", "--from", from, "--path", path);
    return epitome(Stream.concat(first, Stream.of(more)).toArray());
  }

  private Path copyOfSummary() throws IOException {
    Path copy = Files.createDirectory(folder.resolve("copy"));
    for (String file : List.of("stats.json", "summary.nt", "extents.nt", "blocks.tsv")) {
      Files.copy(summary.resolve(file), copy.resolve(file));
    }
    return copy;
  }

  @Test
  void findsTheActorsOfTwoFilmsEveryWay() throws IOException {
    assertThat(traverse("ex:Director", TWO_FILMS_PATH, FILMS).out()).isEqualTo(ACTORS);
    Run narrowed =
        traverse("ex:Director", TWO_FILMS_PATH, FILMS, "--summary", summary, "--explain");
    assertThat(narrowed.out()).isEqualTo(ACTORS);
    assertThat(narrowed.err()).contains("do not preserve '&'", "then the data");
    assertThat(epitome("query", FILMS, "-q", TWO_FILMS, "--summary", summary).out())
        .isEqualTo("?actor\n" + ACTORS);
    String printed = traverse("ex:Director", TWO_FILMS_PATH, FILMS, "--print-sparql").out();
    Path file = Files.writeString(folder.resolve("printed.rq"), printed + "ORDER BY ?end");
    assertThat(epitome("query", graph, "-q", file).out()).isEqualTo("?end\n" + ACTORS);
  }

  @Test
  void anExactTraversalLeavesAStoredGraphUnread() {
    Run run = traverse("ex:Film", NO_COUNTRY, graph, "--summary", summary, "--explain");
    assertThat(run.out()).isEqualTo(TITLES);
    assertThat(run.err()).contains("exact on blocks", "saved reading", "data: not loaded");
    assertThat(traverse("ex:Film", NO_COUNTRY, "--summary", summary).out()).isEqualTo(TITLES);
  }

  @Test
  void takesLiteralsBareIrisAndNewPrefixes() {
    assertThat(
            traverse("'Slow Comet'", "^f:title", FILMS, "--prefix", "f=http://example.org/films/")
                .out())
        .isEqualTo("<http://example.org/films/film5>\n");
    assertThat(traverse("http://example.org/films/Film", NO_COUNTRY, FILMS).out())
        .isEqualTo(TITLES);
  }

  @Test
  void prunes() throws IOException {
    Path never = QueryCommandTest.write(folder, "SELECT * { ?x ex:starring/ex:country ?c }");
    assertThat(epitome("prune", "--summary", summary, "-q", never).out()).isEqualTo("empty\n");
    assertThat(epitome("prune", "--summary", summary, "-q", TWO_FILMS).out()).isEqualTo("maybe\n");
    Run run = epitome("query", graph, "-q", never, "--summary", summary, "--explain");
    assertThat(run.out()).isEqualTo("?x\t?c\n");
    assertThat(run.err()).contains("pruned", "data: not loaded");
  }

  @Test
  void saysWhyASummaryDoesNotFit() {
    traverse("ex:Director", TWO_FILMS_PATH, "--summary", summary).assertFailed(1, "'&'", "INPUT");
    epitome("query", "-q", TWO_FILMS, "--summary", summary).assertFailed(1, "INPUT");
    traverse("ex:Film", "^a", FILMS, "--summary", graph).assertFailed(1, "not a folder that");
    Run foreign =
        traverse(
            "ex:Film",
            NO_COUNTRY,
            FILMS,
            Run.LIBRARY,
            "--summary",
            summary,
            "--prefix",
            "ex=http://example.org/films/");
    assertThat(foreign.out()).isEqualTo(TITLES);
    assertThat(foreign.err()).contains("built from other data");
  }

  @Test
  void refusesMisuse() {
    traverse("ex:Film", "^a").assertFailed(2, "INPUT");
    traverse("ex:Film", "^a/[", FILMS).assertFailed(1, "--path", "column 5");
    traverse("ex:Film", "(^a/[a])*", FILMS, "--print-sparql").assertFailed(1, "under '*'");
    epitome("query", FILMS, "-q", TWO_FILMS, "--summary", summary, "--patterns", summary)
        .assertFailed(2, "--patterns and --summary");
    epitome("query", FILMS, "-q", TWO_FILMS, "--patterns", summary).assertFailed(1, "epitome mine");
  }

  @ParameterizedTest
  @ValueSource(strings = {"summary.nt", "extents.nt"})
  void readsAFileInPartsAndNoticesAMissingPart(String name) throws IOException {
    Path copy = copyOfSummary();
    List<String> lines = Files.readAllLines(copy.resolve(name));
    Files.delete(copy.resolve(name));
    Path parts = Files.createDirectory(copy.resolve(name));
    Files.write(parts.resolve("part-00000"), lines.subList(0, 3));
    traverse("ex:Film", NO_COUNTRY, "--summary", copy).assertFailed(1, name, "damaged");
    Files.write(parts.resolve("part-00001"), lines.subList(3, lines.size()));
    assertThat(traverse("ex:Film", NO_COUNTRY, "--summary", copy).out()).isEqualTo(TITLES);
    Files.writeString(parts.resolve("part-00002"), "nonsense\n");
    traverse("ex:Film", NO_COUNTRY, "--summary", copy).assertFailed(1, "part-00002:1");
  }
}
