package org.epitome.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.query.ResultSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class QuerierTest {
  private static final String PREFIX = "PREFIX : <http://e/> ";
  private static final Sparql NAMES =
      Sparql.of(PREFIX + "SELECT ?name { ?who a :Person ; :name ?name } ORDER BY ?name");

  @TempDir Path folder;

  private Path data() throws IOException {
    return Files.writeString(
        folder.resolve("g.ttl"),
        PREFIX + ":ann a :Person ; :name 'Ann' ; :knows :bob . :bob a :Person ; :name 'Bob' .");
  }

  private static List<String> names(ResultSet rows) {
    List<String> names = new ArrayList<>();
    rows.forEachRemaining(row -> names.add(row.getLiteral("name").getString()));
    return names;
  }

  @Test
  void answersEveryFormOfQueryFromDataThatItReadOnce() throws Exception {
    Path data = data();
    Querier querier = Querier.of(Input.of(data)).load();
    Files.delete(data);
    assertThat(names(querier.select(NAMES))).containsExactly("Ann", "Bob");
    assertThat(querier.ask(Sparql.of(PREFIX + "ASK { :bob :knows [] }"))).isFalse();
    assertThat(querier.construct(Sparql.of(PREFIX + "DESCRIBE :ann")).size()).isEqualTo(3);
    assertThat(querier.construct(Sparql.of(PREFIX + "CONSTRUCT WHERE { ?s a ?o }")).size())
        .isEqualTo(2);
    assertThat(querier.traverse(PathQuery.of(":ann", "x:knows?/:name").prefix("x", "http://e/")))
        .containsExactly("\"Ann\"", "\"Bob\"");
    assertThatThrownBy(() -> querier.ask(NAMES)).isInstanceOf(EpitomeException.class);
    assertThatThrownBy(() -> querier.select(Sparql.of("SELECT {")))
        .hasMessageContaining("line 1, column 8");
    querier.close();
    assertThatThrownBy(() -> querier.select(NAMES)).isInstanceOf(IllegalStateException.class);
  }

  @Test
  void aSummaryAlonePrunesAndTraverses() throws Exception {
    Summary summary =
        Summarizer.of(Kind.FB)
            .extents(true)
            .run(Input.of(data()), Output.to(folder.resolve("out")), TestExecutions.stepping(2));
    List<String> notes = new ArrayList<>();
    try (Querier querier =
        Querier.withoutData().via(QueryRoute.summary(summary)).onExplanation(notes::add)) {
      assertThat(querier.prune(Sparql.of(PREFIX + "ASK { [] :name [ :knows [] ] }"))).isTrue();
      assertThat(querier.prune(NAMES)).isFalse();
      assertThat(querier.traverse(PathQuery.of(":Person", "^a/:knows")))
          .containsExactly("<http://e/bob>");
      assertThat(notes).contains("data: not loaded");
    }
    Path other =
        Files.writeString(folder.resolve("other.ttl"), PREFIX + ":a :name [ :knows :b ] .");
    assertThatThrownBy(
            () -> Querier.of(Input.of(other)).via(QueryRoute.summary(summary)).prune(NAMES))
        .hasMessageContaining("other data");
  }

  @Test
  void itOutlivesACallThatRanOutOfTimeAndServesManyThreads() throws Exception {
    Querier querier = Querier.of(Input.of(data())).load().timeout(Duration.ofMillis(200));
    String endless =
        IntStream.range(0, 20)
            .mapToObj("?s%1$d ?p%1$d ?o%1$d ."::formatted)
            .collect(Collectors.joining());
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    assertThatThrownBy(
            () ->
                querier.query(
                    Sparql.of("SELECT (COUNT(*) AS ?n) {" + endless + "}"), AnswerFormat.TSV, out))
        .hasMessageContaining("200ms");
    assertThat(out.size()).isZero();
    querier.timeout(Duration.ofMinutes(1));
    ExecutorService threads = Executors.newFixedThreadPool(4);
    Callable<List<String>> call = () -> names(querier.select(NAMES));
    for (Future<List<String>> answer : threads.invokeAll(Collections.nCopies(12, call))) {
      assertThat(answer.get()).containsExactly("Ann", "Bob");
    }
    threads.shutdown();
  }
}
