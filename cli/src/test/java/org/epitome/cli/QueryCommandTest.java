package org.epitome.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.epitome.cli.Run.epitome;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryCommandTest {
  static final Path FILMS = Run.ROOT.resolve("examples/films.ttl");
  static final Path TWO_FILMS = Run.ROOT.resolve("examples/films.rq");
  static final String ACTORS =
      "<http://example.org/films/actor1>\n<http://example.org/films/actor2>\n";

  @TempDir Path folder;

  static Path write(Path folder, String query) throws IOException {
    return Files.writeString(
        folder.resolve("q.rq"), "PREFIX ex: <http://example.org/films/>\n" + query);
  }

  private Run query(String text, Object... more) throws IOException {
    Stream<Object> first = Stream.of("query", FILMS, "-q", write(folder, text));
    return epitome(Stream.concat(first, Stream.of(more)).toArray());
  }

  @Test
  void answersFromFilesAndFromAStoredGraph() {
    Path stored = folder.resolve("graph");
    epitome("load", FILMS, "-o", stored, "--shards", 3).assertSucceeded();
    for (Path input : List.of(FILMS, stored)) {
      Run run = epitome("query", input, "-q", TWO_FILMS, "--explain").assertSucceeded();
      assertThat(run.out()).isEqualTo("?actor\n" + ACTORS);
      assertThat(run.err()).contains("the plain data");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "tsv, '\"Salt Harbour é\"'",
    "csv, Salt Harbour é",
    "json, '\"value\": \"Salt Harbour é\"'",
    "xml, <literal>Salt Harbour é</literal>"
  })
  void writesEachFormat(String format, String expected) throws IOException {
    String text = "SELECT (CONCAT(?t, ' é') AS ?title) { ex:film1 ex:title ?t }";
    assertThat(query(text, "--results", format).assertSucceeded().out()).contains(expected);
    assertThat(query("ASK { ?s ?p ?o }", "--results", format).out()).contains("true");
  }

  @Test
  void printsGraphsAsTriples() throws IOException {
    assertThat(query("CONSTRUCT { ?d a ex:Busy } { ?f ex:director ?d }").out().lines()).hasSize(2);
    assertThat(query("DESCRIBE ex:film4").out().lines()).hasSize(5);
  }

  @Test
  void pointsAtASyntaxError() throws IOException {
    query("SELECT * { ?s ?p ?o ?x }")
        .assertFailed(1, "q.rq: line 2, column 21: unexpected '?x'", "\n" + " ".repeat(22) + "^");
    query("SELECT * { ?s no:p ?o }").assertFailed(1, "line 2, column 15", "no:p");
    query("SELECT * { ?s ?p").assertFailed(1, "line 2", "ends too early");
    query("INSERT DATA { ex:a ex:b ex:c }").assertFailed(1, "updates are not supported");
  }

  @Test
  void needsItsFiles() {
    epitome("query", "-q", TWO_FILMS).assertFailed(2, "INPUT");
    epitome("query", FILMS, "-q", folder.resolve("none.rq")).assertFailed(1, "no such file");
  }

  @Test
  void reportsBrokenDataEvenIfOnlyAFilterReadsIt() throws IOException {
    Path broken = Files.writeString(folder.resolve("broken.nt"), "<urn:a> <urn:b> .\n");
    Run run = epitome("query", broken, "-q", write(folder, "ASK { FILTER EXISTS { ?s ?p ?o } }"));
    run.assertFailed(1, "broken.nt");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void stopsAtTheTimeLimitAndPrintsNothing() throws IOException {
    String endless =
        IntStream.range(0, 9)
            .mapToObj(i -> "?s%d ?p%1$d ?o%1$d .".formatted(i))
            .collect(Collectors.joining(" ", "SELECT (COUNT(*) AS ?n) { ", " }"));
    Run run = query(endless, "--timeout", "300ms");
    run.assertFailed(1, "--timeout 300ms");
    assertThat(run.out()).isEmpty();
    assertThat(query("ASK {}", "--timeout", "5m").out()).contains("true");
    query("ASK {}", "--timeout", "soon").assertFailed(2, "soon");
  }

  @Test
  void fetchesOnlyWhenAllowed() throws IOException {
    AtomicInteger requests = new AtomicInteger();
    HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    serve(server, "/sparql", "text/tab-separated-values", "?o\n\"far\"\n", requests);
    serve(server, "/data", "text/turtle", "<urn:a> <urn:b> 'far' .", requests);
    server.start();
    try {
      String root = "http://127.0.0.1:" + server.getAddress().getPort();
      String service = "SERVICE SILENT <" + root + "/sparql> { ?s ?p ?o }";
      String from = "SELECT ?o FROM <" + root + "/data> { ?s ?p ?o }";
      for (String text :
          List.of(
              from,
              "SELECT * FROM NAMED <" + root + "/data> { GRAPH ?g { ?s ?p ?o } }",
              "SELECT ?o { " + service + " }",
              "SELECT * { ?a ?b ?c } ORDER BY (EXISTS { " + service + " })",
              "SELECT (SUM(IF(EXISTS { " + service + " }, 1, 0)) AS ?n) { ?a ?b ?c }")) {
        query(text).assertFailed(1, "--allow-fetch");
      }
      assertThat(requests).hasValue(0);
      assertThat(query(from, "--allow-fetch").assertSucceeded().out()).contains("far");
      assertThat(query("SELECT ?o { " + service + " }", "--allow-fetch").out()).contains("far");
      query("SELECT * { SERVICE <" + root + "/missing> { ?s ?p ?o } }", "--allow-fetch")
          .assertFailed(1, "the query failed");
    } finally {
      server.stop(0);
    }
  }

  private static void serve(
      HttpServer server, String path, String type, String body, AtomicInteger requests) {
    server.createContext(
        path,
        exchange -> {
          requests.incrementAndGet();
          exchange.getResponseHeaders().set("Content-Type", type);
          exchange.sendResponseHeaders(200, 0);
          try (OutputStream out = exchange.getResponseBody()) {
            out.write(body.getBytes(UTF_8));
          }
        });
  }
}
