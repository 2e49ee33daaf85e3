package org.epitome.io.rdf.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.apicatalog.jsonld.document.JsonDocument;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.StringReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.RemoteContexts;
import org.epitome.io.rdf.json.Json;
import org.epitome.io.rdf.json.JsonTrees;
import org.epitome.io.rdf.problem.Problem;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.Storage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** JSON-LD, in one document or a line each, and RDF/JSON. */
class JsonTest extends InFolder {
  private Path json(String name, String text) throws IOException {
    return file(name, text.replace('\'', '"'));
  }

  private static ReadOptions with(RemoteContexts contexts) {
    return new ReadOptions("x:b", false, null, UTF_8, false, false, contexts);
  }

  /** The labels matter: stored summaries have those of Titanium, which Jena uses. */
  @Test
  void randomDocumentsGiveTitaniumsTriplesAndLabels() throws Exception {
    for (int seed = 0; seed < Integer.getInteger("seeds", 150); seed++) {
      String text = new RandomJsonLd(seed).document();
      Set<String> expected = new TreeSet<>();
      com.apicatalog.jsonld.JsonLd.toRdf(JsonDocument.of(new StringReader(text)))
          .provide(
              (subject, property, object, type, language, direction, graph) -> {
                String suffix =
                    language != null
                        ? "@" + language
                        : type == null || type.endsWith("#string") ? "" : "^^<" + type + ">";
                String last =
                    type == null ? term(object) : '"' + object.replace("\"", "\\\"") + '"' + suffix;
                expected.add(term(subject) + " " + term(property) + " " + last);
                return null;
              });
      assertThat(new TreeSet<>(Read.of(file("g.jsonld", text)).triples()))
          .as("seed %d: %s", seed, text)
          .isEqualTo(expected);
    }
  }

  private static String term(String name) {
    return name.startsWith("_:") ? "_:f0n_" + name.substring(2) : "<" + name + ">";
  }

  @Test
  void underABaseAnIriIsStillItsText() throws IOException {
    Path path =
        json(
            "g.jsonld",
            "{'@context': {'@base': 'http://b/a%20b/', 'p': {'@id': 'x:p', '@type': '@id'}}, '@id': 'x:a', 'p': ['%C3%A9', '\u00e9', 'a+b?c%3D#d%23', '[1]', 'http://b/a%20b/%C3%A9']}");
    assertThat(
            Read.of(path).triples().stream()
                .distinct()
                .map(triple -> triple.substring("<x:a> <x:p> <http://b/a%20b/".length())))
        .containsExactlyInAnyOrder("%C3%A9>", "\u00e9>", "a+b?c%3D#d%23>", "[1]>");
  }

  @Test
  void whatIsDroppedIsCounted() throws IOException {
    Read read =
        Read.of(
            json(
                "g.jsonld",
                "{'@context': {'meant': null}, '@graph': ['free',\n{'@id': 'x:a', 'name': 1, '@nmae': 2, 'meant': 3, 'x:p': 4, 'x:p': 5, '_:p': 6}]}"));
    assertThat(read.triples()).singleElement().asString().contains("\"5\"");
    assertThat(read.count("undefinedTerms")).isEqualTo(2);
    assertThat(read.count("droppedValues")).isEqualTo(3);
    assertThat(read.messages()).contains("2 JSON-LD keys that no context defines", "g.jsonld:2");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "'x:p': 1,}|2:10|a key",
        "'x:p' 1}|2:7|':'",
        "'x:p': [1 2]}|2:11|',' or ']'",
        "'x:p': 01}|2:8|01 is not a value",
        "'x:p': '\\q'}|2:10|an escape",
        "'x:p': 'a|2:10|cut short",
        "'@id': 1}|2|@id must be a string",
        "'@context': {'a': 'b:x', 'b': 'a:y'}}|2|defined by itself",
        "'@context': [{'@protected': true, 'a': 'x:a'}, {'a': 'x:b'}]}|2|protected"
      })
  void anErrorHasItsPlace(String rest, String place, String cause) throws IOException {
    assertRefused(json("g.jsonld", "{\n" + rest), "g.jsonld:" + place + ": ", cause);
  }

  @Test
  void aBadLineIsLeftOutAloneAndLabelsHoldAcrossLines() throws IOException {
    Path lines =
        json(
            "g.jsonl",
            "{'@id': '_:a', 'x:p': 'a'}\n{'x:p': 'cut'\n\n{'@id': 1}\n{'@id': '_:a', 'x:p': 'b'}");
    assertRefused(lines, "g.jsonl:2:14: ");
    Read read = Read.of(Read.SKIPPING, lines);
    assertThat(read.triples()).containsExactly("_:f0n_b0 <x:p> \"a\"", "_:f0n_b0 <x:p> \"b\"");
    assertThat(read.rejected()).map(Problem::line).containsExactly(2L, 4L);
  }

  @Test
  void aDumpTakesLittleMoreHeapThanItsTextAndANodeThatCannotFitIsRefused() throws IOException {
    String nodes = "[" + "{\"x:p\": 1},".repeat(10_000) + "{}]";
    assertThat(inOneMebibyte("{\"@graph\": " + nodes + "}").items()).hasSize(1);
    assertThatThrownBy(() -> inOneMebibyte("{\"x:p\": " + nodes + "}"))
        .hasMessageContainingAll("limit of 1 MiB", "-Xmx");
  }

  private static Json inOneMebibyte(String text) throws IOException {
    return new JsonTrees(new StringReader(text), () -> {}, false, 1 << 20).next();
  }

  @Test
  void aBadNodeOfAGraphIsLeftOutAlone() throws IOException {
    Path path =
        json(
            "g.jsonld",
            "{'@graph': [{'p': 1},\n{'p': 2,\n'@id': 3}, {'p': 4}], '@context': {'p': 'x:p'}}");
    assertRefused(path, "g.jsonld:3: ");
    Read read = Read.of(Read.SKIPPING, path);
    assertThat(read.triples()).hasSize(2);
    assertThat(read.rejected()).map(Problem::text).containsExactly("(the node of line 2)");
  }

  @Test
  void contextsBesideAFileAreFoundFromEachOther() throws IOException {
    json("my contexts/a.json", "{'@context': ['b.json', {'p': 'e:p'}]}");
    json("my contexts/b.json", "{'@context': {'@import': '../c.json'}}");
    json("c.json", "{'@context': {'e': 'http://e/'}}");
    Path data =
        json("data/g.jsonld", "{'@context': '../my%20contexts/a.json', '@id': 'e:a', 'p': 'v'}");
    assertThat(Read.of(data).triples()).containsExactly("<http://e/a> <http://e/p> \"v\"");

    json("c.json", "{\n'@context' {}}");
    assertRefused(data, "g.jsonld:1: ", "c.json:2:12: broken JSON");
    json("my contexts/b.json", "{'@context': 'a.json'}");
    assertRefused(data, "without end");
    assertRefused(json("g.jsonld", "{'@context': 'gone.json'}"), "--context 'gone.json=FILE'");
  }

  @Test
  void filesShareAContextOnlyWhereItMeansTheSameToThem() throws IOException {
    for (String place : List.of("a", "b")) {
      json(place + "/c.json", "{'@context': {'p': '" + place + ":p'}}");
      json(place + "/d.json", "{'@context': {'@direction': 'rtl'}}");
      json(place + "/1.jsonld", "{'@context': ['c.json', {'p': 'x:own'}], '@id': 'x:1', 'p': 'v'}");
      json(place + "/2.jsonld", "{'@context': ['c.json', 'd.json'], '@id': 'x:2', 'p': 'v'}");
      json(place + "/3.jsonld", "{'@context': ['c.json', 'd.json'], '@id': 'x:3', 'p': 'v'}");
    }
    Read read = Read.of(ReadOptions.DEFAULT, 1, List.of(folder + "/*/*.jsonld"));

    assertThat(read.triples())
        .containsExactly(
            "<x:1> <x:own> \"v\"",
            "<x:1> <x:own> \"v\"",
            "<x:2> <a:p> \"v\"",
            "<x:2> <b:p> \"v\"",
            "<x:3> <a:p> \"v\"",
            "<x:3> <b:p> \"v\"");
    assertThat(read.count("droppedValues")).isEqualTo(4);
  }

  @Test
  void aFileStandsInForARemoteContextInAnotherProcessToo() throws IOException {
    Path context = json("c.json", "{'@context': {'p': 'x:${p}'}}");
    Path data = json("g.jsonld", "{'@context': 'https://e.invalid/', '@id': 'x:a', 'p': 'v'}");
    String sent =
        with(RemoteContexts.read(
                Map.of("https://e.invalid", context.toString()), false, Storage.standard()))
            .toText();
    Files.delete(context);
    assertThat(sent).doesNotContain("${");
    assertThat(Read.of(ReadOptions.fromText(sent, new LocalLocation(folder)), data).triples())
        .containsExactly("<x:a> <x:$\\u007Bp\\u007D> \"v\"");
  }

  @Test
  void aContextIsFetchedOnceARunByWayOfRedirectionAndLink() throws IOException {
    List<String> requests = Collections.synchronizedList(new ArrayList<>());
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          String path = exchange.getRequestURI().getPath();
          requests.add(path);
          exchange.getResponseHeaders().add("Location", "/page");
          exchange
              .getResponseHeaders()
              .add("Link", "</c>; rel=\"alternate\"; type=\"application/ld+json\"");
          exchange
              .getResponseHeaders()
              .add("Content-Type", path.equals("/c") ? "application/ld+json" : "text/html");
          exchange.sendResponseHeaders(path.equals("/old") ? 301 : 200, 0);
          exchange
              .getResponseBody()
              .write(
                  (path.equals("/c") ? "{\"@context\": {\"p\": \"x:p\"}}" : "<html>")
                      .getBytes(UTF_8));
          exchange.close();
        });
    server.start();
    try {
      for (int i = 0; i < 20; i++) {
        json(
            i + ".jsonld",
            "{'@context': 'http://127.0.0.1:" + server.getAddress().getPort() + "/old', 'p': 1}");
      }
      assertThat(Read.of(with(new RemoteContexts(Map.of(), true)), folder).triples()).hasSize(20);
      assertThat(requests).containsExactly("/old", "/page", "/c");
    } finally {
      server.stop(0);
    }
  }

  @Test
  void rdfJsonKeepsRepeatedKeysAndLosesOneTripleToAnError() throws IOException {
    String subject = "'_:a': {'x:p': [{'value': '_:%s', 'type': 'bnode'}]}";
    Path path =
        json(
            "g.json",
            "{"
                + subject.formatted("b")
                + ","
                + subject.formatted("c")
                + ",\n'x:d': {'x:p': [{'type': 'url', 'value': 'x:e'}]}}");
    assertRefused(path, "g.json:2: ", "uri, bnode or literal");
    assertThat(Read.of(Read.SKIPPING, path).triples())
        .containsExactly("_:f0_a <x:p> _:f0_b", "_:f0_a <x:p> _:f0_c");
  }
}
