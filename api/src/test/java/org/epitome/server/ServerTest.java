package org.epitome.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.epitome.server.Client.encoded;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.query.QueryExecution;
import org.apache.jena.rdfconnection.RDFConnection;
import org.apache.jena.riot.RDFLanguages;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.exec.QueryExec;
import org.eclipse.rdf4j.query.QueryResults;
import org.eclipse.rdf4j.repository.RepositoryConnection;
import org.eclipse.rdf4j.repository.sparql.SPARQLRepository;
import org.epitome.api.EpitomeException;
import org.epitome.api.Input;
import org.epitome.api.Kind;
import org.epitome.api.Output;
import org.epitome.api.Server;
import org.epitome.api.Summarizer;
import org.epitome.api.Summary;
import org.epitome.api.TestExecutions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ServerTest {
  private static final String PREFIX = "PREFIX : <http://e/> ";
  private static final String COUNT = "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }";
  private static final String CUBE = "?a ?b ?c . ?d ?e ?f . ?g ?h ?i .";
  private static final String DATA =
      """
      @prefix : <http://e/> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
      :P1 rdfs:label "place of birth" . :P2 rdfs:label "population" . :P3 rdfs:label "publisher" .
      :Q5 rdfs:label "human" . :Painter rdfs:subClassOf :Q5 .
      :ann a :Q5 ; rdfs:label "Ann \\"É\\""@en ; :P1 :rome ; :knows [ a :Painter ; :paints :it ] .
      :rome a :City ; :P2 3 .
      :g { :book a :Book ; :P3 :house }
      """
          + IntStream.range(0, 500)
              .mapToObj(i -> ":n%d :next :n%d .\n".formatted(i, i + 1))
              .collect(Collectors.joining());

  @TempDir static Path folder;

  private static Path file;
  private static Client client;

  @BeforeAll
  static void start() throws IOException, EpitomeException {
    file = Files.writeString(folder.resolve("data.trig"), DATA);
    client = start(Server.of(Input.of(file)).maxMemory(4 << 20).maxQuerySize(100_000));
  }

  @AfterAll
  static void stop() {
    client.close();
    assertThat(Path.of(client.endpoint().summary().toString())).doesNotExist();
  }

  private static Client start(Server server) throws EpitomeException {
    return new Client(server.port(0).start());
  }

  private static Server again() {
    return Server.of(Input.of(file)).summary(client.endpoint().summary());
  }

  @Test
  void answersJenasConnection() {
    try (RDFConnection jena = RDFConnection.queryConnect(client.endpoint().sparql().toString());
        QueryExecution labels =
            jena.query(PREFIX + "SELECT ?l { :ann ?p ?l FILTER isLiteral(?l) }")) {
      assertThat(labels.execSelect().next().getLiteral("l").getString()).isEqualTo("Ann \"É\"");
      assertThat(jena.queryAsk(PREFIX + "ASK { GRAPH :g { :book a :Book } }")).isTrue();
      assertThat(jena.queryConstruct("CONSTRUCT WHERE { ?s ?p ?o }").size()).isEqualTo(515);
      assertThat(jena.queryDescribe(PREFIX + "DESCRIBE :rome").size()).isEqualTo(2);
    }
  }

  @Test
  void answersRdf4jsConnection() {
    SPARQLRepository store = new SPARQLRepository(client.endpoint().sparql().toString());
    try (RepositoryConnection rdf4j = store.getConnection()) {
      assertThat(QueryResults.asList(rdf4j.prepareTupleQuery(COUNT).evaluate()))
          .map(row -> row.getValue("n").stringValue())
          .containsExactly("515");
      assertThat(rdf4j.prepareBooleanQuery(PREFIX + "ASK { :rome :P2 4 }").evaluate()).isFalse();
      assertThat(QueryResults.asList(rdf4j.getStatements(null, null, null))).hasSize(515);
      assertThat(QueryResults.asList(rdf4j.getContextIDs())).hasToString("[http://e/g]");
    } finally {
      store.shutDown();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "*/*, application/sparql-results+json, '\"515\"'",
    "image/png, application/sparql-results+json, '\"515\"'",
    "'text/csv;q=0.5, application/sparql-results+xml', application/sparql-results+xml, >515<",
    "text/csv, text/csv, 515"
  })
  void negotiatesTheFormatOfRows(String accepted, String type, String part) {
    HttpResponse<String> response =
        client.get("sparql?query=" + encoded(COUNT), "Accept", accepted);
    assertThat(response.headers().firstValue("Content-Type").get()).startsWith(type);
    assertThat(response.body()).contains(part);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "text/turtle",
        "application/n-triples",
        "application/rdf+xml",
        "application/ld+json"
      })
  void describesItselfAndItsGraph(String type) {
    HttpResponse<String> response = client.get("sparql", "Accept", type);
    assertThat(response.headers().firstValue("Content-Type").get()).startsWith(type);
    Graph graph =
        RDFParser.fromString(response.body(), RDFLanguages.contentTypeToLang(type)).toGraph();
    String asked =
        """
        PREFIX sd: <http://www.w3.org/ns/sparql-service-description#>
        PREFIX void: <http://rdfs.org/ns/void#>
        ASK { ?service sd:endpoint <%s> ; sd:defaultDataset/sd:defaultGraph ?graph .
          ?graph void:triples 515 ; void:classPartition [ void:class <http://e/City> ; void:entities 1 ] .
          ?service sd:feature sd:UnionDefaultGraph ; sd:defaultDataset/sd:namedGraph/sd:name <http://e/g> }
        """;
    assertThat(QueryExec.graph(graph).query(asked.formatted(client.endpoint().sparql())).ask())
        .isTrue();
    assertThat(client.get(".well-known/void", "Accept", type).statusCode()).isEqualTo(200);
  }

  @Test
  void saysWhatIsWrongWithARequest() {
    client.assertRefuses("SELECT * {\n ?s ?p }", 400, "line 2, column 8");
    client.assertRefuses("ASK " + "{".repeat(45_000) + "}".repeat(45_000), 400, "nests too deeply");
    assertThat(client.form("sparql", "query=%ff%zz").statusCode()).isEqualTo(400);
    assertThat(client.form("sparql", "update=CLEAR+ALL").body()).contains("read-only");
    assertThat(client.get("$/datasets").statusCode()).isEqualTo(404);
    assertThat(client.rows(COUNT)).containsExactly("515");
  }

  @Test
  void keepsTheConnectionAfterARequestWhoseBodyItDidNotNeed() {
    for (int i = 0; i < 40; i++) {
      assertThat(
              client
                  .send("POST", "sparql", new byte[200_000], "Content-Type", "text/plain")
                  .statusCode())
          .isEqualTo(415);
    }
  }

  @Test
  void refusesALongQueryHoweverItIsSent() {
    for (int length : new int[] {100_001, 3_000_000}) {
      String text = "ASK {}" + " ".repeat(length - 6);
      client.assertRefuses(text, 413, "--max-query-size");
      assertThat(client.form("sparql", "query=" + encoded(text)).statusCode()).isEqualTo(413);
    }
    assertThat(client.get("sparql?query=ASK%7B%7D" + "+".repeat(100_000)).statusCode())
        .isEqualTo(413);
  }

  @Test
  void neverFetches() throws IOException {
    AtomicInteger calls = new AtomicInteger();
    HttpServer other =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    other.createContext(
        "/",
        exchange -> {
          calls.incrementAndGet();
          exchange.sendResponseHeaders(404, -1);
        });
    other.start();
    try {
      String url = "http://localhost:" + other.getAddress().getPort() + "/x.ttl";
      for (String pattern :
          List.of("%s", "FILTER EXISTS { %s }", "{ SELECT * {} ORDER BY (EXISTS { %s }) }")) {
        String service = "SERVICE SILENT <" + url + "> { ?s ?p ?o }";
        client.assertRefuses("ASK {" + pattern.formatted(service) + "}", 400, "SERVICE");
      }
      for (String graph : List.of(url, file.toUri().toString())) {
        client.assertRefuses("ASK FROM <" + graph + "> { ?s ?p ?o }", 400, "no graph of the data");
        String form = "format=csv&query=" + encoded(COUNT) + "&default-graph-uri=" + encoded(graph);
        assertThat(client.form("sparql", form).body().lines()).containsExactly("n", "0");
      }
      assertThat(calls).hasValue(0);
      assertThat(client.rows("SELECT (COUNT(*) AS ?n) FROM <http://e/g> { ?s ?p ?o }"))
          .containsExactly("2");
    } finally {
      other.stop(0);
    }
  }

  @Test
  void callsNoFunctionByItsJavaClass() {
    HttpResponse<String> response =
        client.query("SELECT (<java:org.apache.jena.sparql.function.library.pi>() AS ?x) {}");
    assertThat(response.body()).doesNotContain("3.14");
    assertThat(response.headers().firstValue("Epitome-Warning").get()).contains("is unknown");
  }

  @Test
  void answersOnlyToItsOwnNames() throws IOException, EpitomeException {
    for (String path :
        List.of("/", "/sparql?query=ASK%7B%7D", "/page/facts", "/.well-known/void")) {
      assertThat(client.statusFor("localhost:1", path)).contains("200");
      assertThat(client.statusFor("[::1]", path)).contains("200");
      assertThat(client.statusFor("data.example", path)).contains("403");
      assertThat(client.statusFor("127.0.0.1.example:80", path)).contains("403");
    }
    try (Client proxied = start(again().allowHosts("Data.Example"))) {
      assertThat(proxied.statusFor("data.example:443", "/sparql")).contains("200");
    }
  }

  @Test
  void sharesWithOtherOriginsOnlyIfAsked() throws EpitomeException {
    String path = "sparql?callback=steal&query=" + encoded(COUNT);
    String header = "Access-Control-Allow-Origin";
    for (String method : List.of("GET", "OPTIONS")) {
      HttpResponse<String> response =
          client.send(method, path, new byte[0], "Origin", "http://a.example");
      assertThat(response.headers().map().keySet())
          .noneMatch(name -> name.startsWith("access-control"));
      assertThat(response.body()).doesNotContain("steal");
    }
    try (Client open = start(again().allowOrigins("http://a.example"))) {
      for (String method : List.of("GET", "OPTIONS")) {
        assertThat(
                open.send(method, path, new byte[0], "Origin", "http://a.example")
                    .headers()
                    .allValues(header))
            .containsExactly("http://a.example");
      }
      assertThat(open.get(path, "Origin", "http://b.example").headers().allValues(header))
          .isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "SELECT * { CUBE }",
        "SELECT * { CUBE } ORDER BY ?i",
        "ASK { { SELECT DISTINCT * { CUBE } OFFSET 100000000 } }",
        "SELECT (COUNT(DISTINCT *) AS ?n) { CUBE }",
        "SELECT (COUNT(*) AS ?n) { CUBE FILTER(?a != ?i) } GROUP BY ?a ?d ?g",
        "SELECT (GROUP_CONCAT(STR(?a)) AS ?all) { CUBE }",
        "ASK { ?a ?x ?d . ?g ?y ?z MINUS { SELECT ?a ?d ?g { CUBE } LIMIT 100000000 } }",
        "CONSTRUCT { ?a ?e ?g } { CUBE }"
      })
  void stopsAQueryAtItsMemoryLimit(String query) {
    client.assertRefuses(query.replace("CUBE", CUBE), 503, "memory limit of 4 MB");
  }

  @Test
  void doesNotChargeForWhatOnlyPassesThrough() {
    assertThat(
            client.rows(
                "SELECT (COUNT(DISTINCT ?a) AS ?n) { ?a ?b ?c . ?d ?e ?f FILTER(?a != ?f) }"))
        .containsExactly("509");
    assertThat(
            client.rows(
                "SELECT ?s { ?s ?p ?o FILTER EXISTS { SELECT ?x { ?x ?y ?z } ORDER BY ?z OFFSET 1 } }"))
        .hasSize(515);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"'\"ab\"'|CONCAT(?x, ?x)", "'\"ab\"'|REPLACE(?x, \".\", ?x)", "7|?x * ?x"})
  void stopsAValueThatKeepsGrowing(String start, String step) {
    String binds =
        IntStream.range(0, 40)
            .mapToObj(i -> "BIND(%s AS ?v%d)".formatted(step.replace("?x", "?v" + i), i + 1))
            .collect(Collectors.joining());
    client.assertRefuses("SELECT ?v40 { BIND(" + start + " AS ?v0)" + binds + "}", 503, "builds a");
  }

  @Test
  void stopsAQueryAtItsTimeLimitAndFreesItsThread() throws EpitomeException, InterruptedException {
    String text = "'" + "a".repeat(60) + "'";
    try (Client hasty = start(again().timeout(Duration.ofMillis(300)))) {
      hasty.assertRefuses(
          "ASK { " + CUBE + "?j ?k ?l FILTER(STR(?l) < STR(?a) && RAND() > 2) }", 503, "300 ms");
      hasty.assertRefuses("ASK { FILTER REGEX(" + text + ", '(.*a){25}b') }", 503, "300 ms");
      hasty.assertRefuses(
          "SELECT (REPLACE(" + text + ", '(.*a){25}b', '') AS ?x) {}", 503, "300 ms");
      for (int i = 0; i < 200 && isAnyQueryRunning(); i++) {
        Thread.sleep(50);
      }
      assertThat(isAnyQueryRunning()).isFalse();
    }
  }

  private static boolean isAnyQueryRunning() {
    return Thread.getAllStackTraces().keySet().stream()
        .anyMatch(
            one ->
                one.getName().equals("epitome-request") && one.getState() == Thread.State.RUNNABLE);
  }

  @Test
  void servesASummaryWithoutItsData() throws EpitomeException {
    try (Client alone = start(Server.withoutData().summary(client.endpoint().summary()))) {
      assertThat(alone.rows(COUNT)).containsExactly("515");
      assertThat(alone.rows(PREFIX + "SELECT * { ?x a :City ; :P1 ?y }")).isEmpty();
      alone.assertRefuses("SELECT * { ?s ?p ?o }", 400, "the summary cannot answer this alone");
      assertThat(offered(alone, "{ ?x a :City ; | }")).containsExactlyInAnyOrder("a", ":P2");
      assertThat(alone.get("").body()).contains("place of birth");
    }
  }

  @Test
  void explainsAQueryOnNamedGraphs() {
    String query = encoded(PREFIX + "ASK { GRAPH ?g { ?x a :Bok } }");
    assertThat(client.form("page/explain", "query=" + query).body()).contains("empty", ":Book");
  }

  @Test
  void takesTheOptionsOfADataset() throws EpitomeException {
    try (Client other = start(Server.of(Input.of(file)).standardDataset(true).saturate(true))) {
      assertThat(other.rows(PREFIX + "SELECT ?x { ?x a :Q5 }")).hasSize(2);
      assertThat(other.rows(PREFIX + "SELECT ?x { ?x a :Book }")).isEmpty();
      String inferred = encoded(PREFIX + "ASK { ?x a :Q5 ; :paints ?y }");
      assertThat(other.form("page/explain", "query=" + inferred).body())
          .contains("verdict")
          .doesNotContain("\"empty\"");
      assertThat(other.rows(PREFIX + "SELECT ?g { GRAPH ?g { ?x a :Book } }")).hasSize(1);
    }
  }

  @Test
  void doesNotStartOnAForeignSummaryOrABusyPort() throws IOException {
    Path other = Files.writeString(folder.resolve("other.nt"), "<urn:a> <urn:b> <urn:c> .");
    assertThatThrownBy(() -> start(Server.of(Input.of(other)).summary(client.endpoint().summary())))
        .hasMessageContaining("was built from other data");
    assertThatThrownBy(() -> again().port(client.endpoint().port()).start())
        .hasMessageContaining("cannot listen on port " + client.endpoint().port());
  }

  /** The bar stands for the cursor. */
  private static JsonObject offers(Client server, String draft) {
    String text = PREFIX + "SELECT * " + draft.replace("\\n", "\n");
    String form = "query=" + encoded(text.replace("|", "")) + "&cursor=" + text.indexOf('|');
    return JsonParser.parseString(server.form("page/complete", form).body()).getAsJsonObject();
  }

  private static List<String> offered(Client server, String draft) {
    return offers(server, draft).getAsJsonArray("items").asList().stream()
        .map(item -> item.getAsJsonObject())
        .map(item -> (item.get("fits").getAsBoolean() ? "" : "!") + item.get("text").getAsString())
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      value = {
        "{ ?x a :Q5 ; p| ~ :P1",
        "{ ?x a :Q5 . ?x birth pl| } ~ :P1",
        "{ ?x place of | ~ :P1",
        "{ ?x :birth| ?y } ~ :P1",
        "{ ?x :P1 ?y . ?y p| } ~ :P2",
        "{ ?y p|\\n ?x :P1 ?y } ~ :P2",
        "{ ?x :P1/p| } ~ :P2",
        "{ ?x :P1 [ p| ] } ~ :P2",
        "{ ?x a :City ; ^p| } ~ :P1",
        "{ ?x | ?y . ?y a :City } ~ :P1",
        "{ ?x a :City FILTER(?x < 3) OPTIONAL { ?x p| } } ~ :P2",
        "{ { ?x a :City } UNION { ?x a :Book ; p| } } ~ :P3",
        "{ ?x a/rdfs:subClassOf* :Q5 ; pa| } ~ :paints",
        "{ :book p| } ~ :P3",
        "{ ?x :P1 ?y . ?y a | } ~ :City",
        "{ ?x a hum| } ~ :Q5",
        "{ ?x a :City ; publ| } ~ !:P3",
        "{ ?first ?p ?f| } ~ ?first",
        "{ ?x :P1 'pl| } ~ ``",
        "{ ?x # pl| ~ ``"
      })
  void completesInTheContextOfTheQuery(String draft, String expected) {
    assertThat(String.join(" ", offered(client, draft))).isEqualTo(expected);
  }

  @Test
  void completesAtEveryPlaceOfAQueryAndWithoutAProfile() throws EpitomeException {
    String text = "{ [] ^:a/(!:b)* '''x''', [ a <urn:c> ] ; ] } } VALUES ?v { 1.5 } { \"\\";
    for (int at = 0; at <= text.length(); at++) {
      assertThat(offers(client, text.substring(0, at) + "|" + text.substring(at)).has("items"))
          .isTrue();
    }
    Summary bare =
        Summarizer.of(Kind.TYPED_WEAK)
            .profile(false)
            .run(Input.of(file), Output.to(folder.resolve("bare")), TestExecutions.stepping(1));
    try (Client other = start(again().summary(bare))) {
      assertThat(offered(other, "{ ?x :P1 ?y . ?y popu| }")).containsExactly(":P2");
      assertThat(other.get("sparql").body()).contains("void:triples 515");
    }
  }

  @Test
  void evaluatesExpressionsAsAQuerierDoes() {
    assertThat(
            client.rows(
                "SELECT (REGEX('Ab'@en, '^a', 'i') AS ?a) (REGEX(1, '1') AS ?b) (REGEX('a', STR('(')) AS ?c)"
                    + " (REPLACE('abab'@en, '(a)b', '$1$1') AS ?d) (CONCAT('a'@en, 'b'@en) AS ?e)"
                    + " (CONCAT('a', 1) AS ?f) (1 / 4 * 2 AS ?g) {}"))
        .containsExactly("true\t\t\t\"aaaa\"@en\t\"ab\"@en\t\t0.5");
    assertThat(client.send("POST", "sparql", "ASK {}".getBytes(UTF_8)).statusCode()).isEqualTo(400);
  }
}
