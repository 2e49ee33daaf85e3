package org.epitome.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.epitome.api.AnswerFormat;
import org.epitome.api.Generator;
import org.epitome.api.Input;
import org.epitome.api.Kind;
import org.epitome.api.Output;
import org.epitome.api.Querier;
import org.epitome.api.Server;
import org.epitome.api.Sparql;
import org.epitome.api.Summarizer;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Twenty clients at once. {@code -Depitome.seconds=60} lets them go on for a minute. */
@Tag("slow")
class ManyClientsTest {
  private static final int CLIENTS = 20;
  private static final String PREFIX = "PREFIX : <http://example.org/ontology/> ";
  private static final String CUBE = "?a ?b ?c . ?d ?e ?f . ?g ?h ?i";
  private static final List<String> GOOD =
      List.of(
          "SELECT ?c (COUNT(*) AS ?n) { ?s a ?c } GROUP BY ?c",
          "SELECT DISTINCT ?c ?p { ?s a ?c ; ?p ?o }",
          "SELECT DISTINCT ?s { ?s a :Book }",
          "SELECT * { ?w :publisher ?o . ?o :knows ?p }",
          "SELECT * { ?p a :Artist ; :deathPlace ?c . ?c a :Town OPTIONAL { ?p :nickname ?n } }",
          "SELECT ?o ?n { ?o :employeeCount ?n MINUS { ?o :partOf [] } } ORDER BY DESC(?n) ?o LIMIT 20",
          "SELECT * { ?o a :University ; :partOf+ ?whole }",
          "SELECT ?n { ?p :nickname ?n FILTER REGEX(?n, '^a', 'i') }");
  private static final List<String> BAD =
      List.of("SELECT * { ?s ?p", "DROP ALL", "ASK { ?s nowhere:p ?o }", "ASK FROM <urn:none> {}");
  private static final List<String> HEAVY =
      List.of(
          "SELECT * { CUBE }",
          "SELECT * { CUBE } ORDER BY ?i",
          "SELECT (COUNT(DISTINCT *) AS ?n) { CUBE }",
          "SELECT (SUM(STRLEN(STR(?i))) AS ?n) { CUBE }",
          "ASK { FILTER REGEX('" + "a".repeat(60) + "', '(.*a){25}b') }");

  @TempDir Path folder;

  private final Map<String, List<String>> expected = new HashMap<>();
  private final Map<String, Integer> outcomes = new ConcurrentSkipListMap<>();

  @Test
  void eachGetsTheRightAnswerOrACleanError() throws Exception {
    Path file = folder.resolve("graph.nt");
    Generator.of(30_000).write(Output.to(file));
    try (Querier plain = Querier.of(Input.of(file))) {
      for (String query : GOOD) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        plain.query(Sparql.of(PREFIX + query), AnswerFormat.TSV, out);
        expected.put(query, out.toString(StandardCharsets.UTF_8).lines().sorted().toList());
      }
    }
    Server server =
        Server.of(Input.of(file))
            .summarizer(Summarizer.of(Kind.TYPED_STRONG).extents(true))
            .timeout(Duration.ofSeconds(4))
            .maxMemory(32 << 20);
    ExecutorService threads = Executors.newFixedThreadPool(CLIENTS);
    try (Client client = new Client(server.port(0).start())) {
      long end =
          System.nanoTime() + Duration.ofSeconds(Long.getLong("epitome.seconds", 8)).toNanos();
      List<Callable<Void>> clients = new ArrayList<>();
      for (int seed = 0; seed < CLIENTS; seed++) {
        Random random = new Random(seed * 7919L);
        clients.add(
            () -> {
              for (int sent = 0; sent < 5 || System.nanoTime() < end; sent++) {
                send(client, random);
              }
              return null;
            });
      }
      for (Future<Void> done : threads.invokeAll(clients)) {
        done.get();
      }
      System.out.println(outcomes);
      assertThat(outcomes).containsKeys("good 200", "bad 400", "heavy 503");
      assertThat(client.rows("SELECT ?x { BIND(1 AS ?x) }")).containsExactly("1");
    } finally {
      threads.shutdownNow();
    }
  }

  private void send(Client client, Random random) {
    int lot = random.nextInt(20);
    String sort = lot == 0 ? "heavy" : lot < 4 ? "bad" : "good";
    List<String> queries = lot == 0 ? HEAVY : lot < 4 ? BAD : GOOD;
    String query = queries.get(random.nextInt(queries.size()));
    HttpResponse<String> response = client.query(PREFIX + query.replace("CUBE", CUBE));
    outcomes.merge(sort + " " + response.statusCode(), 1, Integer::sum);
    if (queries.equals(BAD)) {
      assertThat(response.statusCode()).as(query).isEqualTo(400);
    } else if (queries.equals(GOOD) && response.statusCode() == 200) {
      assertThat(response.body().lines().sorted().toList())
          .as(query)
          .isEqualTo(expected.get(query));
    } else { // On a crowded machine, any query may run out of time.
      assertThat(response.body()).as(query).startsWith("the query was stopped");
      assertThat(response.statusCode()).isEqualTo(503);
    }
  }
}
