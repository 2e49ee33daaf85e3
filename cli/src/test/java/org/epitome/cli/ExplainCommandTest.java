package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.epitome.cli.Run.epitome;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.epitome.api.Querier;
import org.epitome.api.QueryDiagnosis;
import org.epitome.api.QueryRoute;
import org.epitome.api.Sparql;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplainCommandTest {
  private static final Path FILMS = Run.ROOT.resolve("examples/films.ttl");
  private static final Path EMPTY = Run.ROOT.resolve("examples/empty.rq");

  @TempDir static Path folder;
  private static Path summary;

  @BeforeAll
  static void summarize() {
    summary = folder.resolve("summary");
    epitome("summarize", FILMS, "-o", summary).assertSucceeded();
  }

  private static Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @Test
  void printsWhatTheManualShows() throws IOException {
    String text = epitome("explain", "--summary", summary, "-q", EMPTY).assertSucceeded().out();
    assertThat(text).contains("reversed property");
    assertThat(Files.readString(Run.ROOT.resolve("docs/explain.md")))
        .contains(
            text.substring(0, text.indexOf("\n2. ") < 0 ? text.length() : text.indexOf("\n2. ")));
  }

  @Test
  void aRepairFromTheJsonHasAnswers() throws IOException {
    Run run = epitome("explain", FILMS, "--summary", summary, "-q", EMPTY, "--json");
    JsonObject json = JsonParser.parseString(run.assertSucceeded().out()).getAsJsonObject();
    assertThat(json.get("verdict").getAsString()).isEqualTo("empty");
    JsonObject finding = json.getAsJsonArray("findings").get(0).getAsJsonObject();
    JsonObject repair = finding.getAsJsonArray("repairs").get(0).getAsJsonObject();
    assertThat(repair.get("confirmed").getAsBoolean()).isTrue();
    Run repaired =
        epitome(
            "query",
            FILMS,
            "--summary",
            summary,
            "-q",
            file("r.rq", repair.get("query").getAsString()));
    assertThat(repaired.out()).contains("Salt Harbour");
    assertThat(repaired.err()).isEmpty();
  }

  @Test
  void queryHintsInOneLine() {
    for (Run run :
        new Run[] {
          epitome("query", FILMS, "--summary", summary, "-q", EMPTY),
          epitome("query", "--summary", summary, "-q", EMPTY)
        }) {
      assertThat(run.assertSucceeded().out()).isEqualTo("?actor\t?title\n");
      assertThat(run.err())
          .hasLineCount(1)
          .contains("hint", "?actor ex:starring ?film", "epitome explain");
    }
  }

  @Test
  void namedGraphsAreDecidedByTheData() throws IOException {
    Path trig = file("g.trig", "<urn:g> { <urn:a> <urn:p> <urn:b> } <urn:h> { <urn:b> <urn:q> 1 }");
    Path out = folder.resolve("of-trig");
    epitome("summarize", trig, "-o", out).assertSucceeded();
    assertThat(
            epitome(
                    "explain",
                    trig,
                    "--summary",
                    out,
                    "-q",
                    file("g.rq", "ASK { GRAPH ?g { ?s <urn:p> ?o } }"))
                .out())
        .isEqualTo("The query has answers.\n");
    assertThat(
            epitome(
                    "explain",
                    trig,
                    "--summary",
                    out,
                    "-q",
                    file("h.rq", "ASK { GRAPH <urn:h> { ?s <urn:p> ?o } }"))
                .out())
        .startsWith("The query has no answers, as the data shows.");
  }

  @Test
  void badInputGetsAClearError() throws IOException {
    epitome("explain", "--summary", summary, "-q", file("bad.rq", "ASK {\n ?s ?p }"))
        .assertFailed(1, "bad.rq", "line 2");
    epitome("explain", Run.LIBRARY, "--summary", summary, "-q", EMPTY)
        .assertFailed(1, "other data");
  }

  @Test
  void theApiGivesTheSame() throws Exception {
    try (Querier querier = Querier.withoutData().via(QueryRoute.summary(summary.toString()))) {
      QueryDiagnosis diagnosis = querier.explain(Sparql.file(EMPTY.toString()));
      assertThat(diagnosis.verdict()).isEqualTo(QueryDiagnosis.Verdict.EMPTY);
      assertThat(diagnosis.findings().get(0).repairs().get(0).mistakes())
          .containsExactly(QueryDiagnosis.Mistake.REVERSED_PROPERTY);
    }
  }
}
