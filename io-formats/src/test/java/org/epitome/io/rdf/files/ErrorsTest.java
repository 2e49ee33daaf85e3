package org.epitome.io.rdf.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.RemoteContexts;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.rdf.problem.Limits;
import org.epitome.io.rdf.problem.Problem;
import org.epitome.io.term.Vocabulary;
import org.epitome.io.unpack.Compression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Where errors are said to be, what is skipped, the limits, and what is never fetched. */
class ErrorsTest extends InFolder {
  private static final String GOOD = "<x:a> <x:p> <x:b> .";
  private static final String RDF =
      "<rdf:RDF xmlns:rdf='" + Vocabulary.RDF + "' xmlns:e='http://e/'>";

  private static String lines(int count, String end, Map<Integer, String> special) {
    return IntStream.rangeClosed(1, count)
        .mapToObj(i -> special.getOrDefault(i, GOOD) + end)
        .collect(Collectors.joining());
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void theFirstErrorIsPlacedExactlyAcrossChunksAndThreads(String end) throws IOException {
    Path later = file("b.nt", "oops");
    for (int bad = 1; bad < 900; bad += 37) {
      Path first =
          file(
              "a.nt",
              lines(
                  1000,
                  end,
                  Map.of(bad, "<x:a> <x:\u00e9>  oops .", bad + 20, "?", bad / 2, "# \u00e9")));
      for (int threads : new int[] {1, 4}) {
        assertThatThrownBy(
                () ->
                    Read.of(
                        ReadOptions.DEFAULT, threads, List.of(later.toString(), first.toString())))
            .hasMessageStartingWith(first + ":" + bad + ":14: ");
      }
    }
  }

  @Test
  void documentsPlaceTheirErrorsToo() throws IOException {
    assertRefused(file("g.ttl", "@prefix e: <x:> .\r\re:a e:p f:b ."), "g.ttl:3:9: ", "prefix");
    assertRefused(file("g.ttl", "\n'a' <x:p> <x:b> .\n"), "g.ttl:", "subject");
    assertRefused(file("g.rdf", RDF + "\n<e:T>\n</e:U>"), "g.rdf:3:");
    assertRefused(file("g.jsonld", "{\"x:p\":\n\n oops}"), "g.jsonld:3:");
    assertRefused(
        Read.STRICT,
        file("g.jsonld", "{\"x:p\": 1}\n{\"x:p\": 2}"),
        "g.jsonld:2",
        "follows the end");
  }

  @Test
  void badLinesAreRejectedWholeWithTheirPlace() throws IOException {
    String text =
        lines(
            500,
            "\n",
            Map.of(
                3, GOOD + " oops", 250, "<x:a>\t<x:p> \"\\x\" .", 499, "<x:a> <x:p> \"\u00e9\" ."));
    Read read = Read.of(Read.SKIPPING, file("g.nt", text.getBytes(ISO_8859_1)));
    assertThat(read.triples()).hasSize(497);
    assertThat(read.rejected())
        .extracting(Problem::line, Problem::text)
        .containsExactly(
            tuple(3L, GOOD + " oops"),
            tuple(250L, "<x:a>\t<x:p> \"\\x\" ."),
            tuple(499L, "<x:a> <x:p> \"\ufffd\" ."));
    assertThat(read.rejected().get(2).cause()).contains("not UTF-8");
  }

  @Test
  void badTurtleStatementsAreRejectedWhole() throws IOException {
    String text =
        """
        PREFIX : <x:>
        :a :p 1 ; :q f:undefined .
        :b :p 2 .
        :c :p "open ;
           :q 3 .
        :d :p "open .
        :g { :e :p 4 . :f :p "caf\u00e9" .
             :h :p 5 }
        :i :p [ :q 6 .
        :j :p 7 .
        :k :p :cu\
        """;
    Read read = Read.of(Read.SKIPPING, file("g.trig", text.getBytes(ISO_8859_1)));
    assertThat(read.triples())
        .map(triple -> triple.substring(3, 4))
        .containsExactly("b", "e", "h", "j");
    assertThat(read.rejected()).extracting(Problem::line).containsExactly(2L, 5L, 7L, 7L, 9L, 11L);
    assertThat(read.rejected().get(0).text()).isEqualTo(":a :p 1 ; :q f:undefined .");
    assertThat(read.rejected()).anyMatch(problem -> problem.cause().contains("0xe9 is not UTF-8"));
  }

  @ParameterizedTest
  @EnumSource
  void skippingChangesNothingInASoundFile(Syntax syntax) throws IOException {
    Read read = Read.of(Read.SKIPPING, file("g." + Samples.extension(syntax), Samples.in(syntax)));
    assertThat(read.triples()).isEqualTo(Samples.TRIPLES);
    assertThat(read.rejected()).isEmpty();
  }

  @Test
  void aBadFileIsRejectedAndTheOthersRead() throws IOException {
    file("a.jsonld", "{\"x:p\": oops}");
    file("b.ttl", "<html><body>Not found");
    file("c.nt", GOOD);
    Read read = Read.of(Read.SKIPPING, folder);
    assertThat(read.triples()).hasSize(1);
    assertThat(read.rejected())
        .map(problem -> Path.of(problem.file()).getFileName().toString())
        .containsExactly("a.jsonld", "b.ttl");
  }

  @ParameterizedTest
  @ValueSource(strings = {"g.nt", "g.ttl"})
  void invalidDatesAreKeptAndCounted(String name) throws IOException {
    String date = "<x:a> <x:p> \"%s\"^^<" + Vocabulary.XSD + "date> .";
    Path path =
        file(
            name,
            lines(
                400,
                "\n",
                Map.of(
                    7,
                    date.formatted("2000-02-29"),
                    300,
                    date.formatted("1900-02-29"),
                    399,
                    date.formatted("") + " # none")));
    Read read = Read.of(Read.STRICT, path);
    assertThat(read.triples()).hasSize(400);
    assertThat(read.findings().messages(null))
        .singleElement()
        .asString()
        .startsWith("kept 2 invalid dates; the first is \"1900-02-29\"")
        .endsWith(path + ":300");
  }

  @Test
  void nestingHasALimit() throws IOException {
    Map<String, IntFunction<String>> nested =
        Map.of(
            "g.ttl", n -> "<x:a> <x:p> " + "[ <x:p> ".repeat(n) + "1" + " ]".repeat(n) + " .",
            "g.nt",
                n ->
                    "<x:a> <x:p> "
                        + "<<( <x:a> <x:p> ".repeat(n)
                        + "<x:b>"
                        + " )>>".repeat(n)
                        + " .",
            "g.rdf",
                n ->
                    RDF
                        + "<e:T>"
                        + "<e:p rdf:parseType='Resource'>".repeat(n)
                        + "</e:p>".repeat(n)
                        + "</e:T></rdf:RDF>",
            "g.jsonld", n -> "{\"x:p\":".repeat(n) + "1" + "}".repeat(n));
    for (Map.Entry<String, IntFunction<String>> syntax : nested.entrySet()) {
      assertThat(Read.of(file(syntax.getKey(), syntax.getValue().apply(300))).triples())
          .isNotEmpty();
      assertRefused(
          file(syntax.getKey(), syntax.getValue().apply(50_000)),
          syntax.getKey() + ":1",
          "limit of 1000");
    }
    byte[] packed = GOOD.getBytes(UTF_8);
    for (int i = 0; i <= Limits.WRAPPERS; i++) {
      packed = Samples.compress(Compression.GZIP, packed);
    }
    assertRefused(file("g.nt.gz", packed), "limit of 8");
  }

  @Test
  void lengthHasALimit() throws IOException {
    byte[] start = Samples.compress(Compression.ZSTD, (GOOD + "\n#").getBytes(UTF_8));
    byte[][] more = new byte[200][];
    Arrays.fill(more, Samples.compress(Compression.ZSTD, "x".repeat(1 << 20).getBytes(UTF_8)));
    for (String name : List.of("g.nt.zst", "g.ttl.zst")) {
      assertRefused(
          file(name, Samples.concat(start, Samples.concat(more))),
          name + ":2: ",
          "limit of 128 MiB");
    }
  }

  @Test
  void entitiesOfTheFileItselfWorkButCannotMultiply() throws IOException {
    String uses = "<e:T rdf:about='&e;a'/>".repeat(70_000);
    assertThat(
            Read.of(
                    file(
                        "g.owl",
                        "<!DOCTYPE rdf:RDF [<!ENTITY e 'http://e/'>]>" + RDF + uses + "</rdf:RDF>"))
                .triples()
                .get(69_999))
        .startsWith("<http://e/a> ");
    StringBuilder entities = new StringBuilder("<!ENTITY e0 '" + "x".repeat(10_000) + "'>");
    for (int i = 1; i < 10; i++) {
      entities.append("<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(10) + "'>");
    }
    assertRefused(
        file(
            "g.owl",
            "<!DOCTYPE rdf:RDF [" + entities + "]>" + RDF + "<e:T><e:p>&e9;</e:p></e:T></rdf:RDF>"),
        "limit");
  }

  @Test
  void nothingIsFetchedUnlessAllowed() throws IOException {
    AtomicInteger requests = new AtomicInteger();
    byte[] context = "{\"@context\": {\"p\": \"x:p\"}}".getBytes(UTF_8);
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          exchange.getResponseHeaders().add("Content-Type", "application/ld+json");
          exchange.sendResponseHeaders(200, context.length);
          exchange.getResponseBody().write(context);
          exchange.close();
        });
    server.start();
    try {
      String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/c";
      String local = file("context.json", context).toUri().toString();
      String body = RDF + "<e:T><e:p>&x;</e:p></e:T></rdf:RDF>";
      for (String outside : List.of(url, local)) {
        assertRefused(
            file("g.rdf", "<!DOCTYPE rdf:RDF [<!ENTITY x SYSTEM '" + outside + "'>]>" + body),
            "&x; is never read");
        assertThat(
                Read.of(
                        file(
                            "g.rdf",
                            "<!DOCTYPE rdf:RDF SYSTEM '"
                                + outside
                                + "'>"
                                + body.replace("&x;", "1")))
                    .triples())
            .hasSize(2);
      }
      String json = "{\"@context\": \"%s\", \"@id\": \"x:a\", \"p\": \"b\"}";
      assertRefused(file("g.jsonld", json.formatted(url)), url, "--fetch-contexts");
      assertThat(requests).hasValue(0);

      ReadOptions fetching =
          new ReadOptions(
              "x:b", false, null, UTF_8, false, false, new RemoteContexts(Map.of(), true));
      assertThat(Read.of(fetching, file("g.jsonld", json.formatted(url))).triples())
          .containsExactly("<x:a> <x:p> \"b\"");
      assertRefused(fetching, file("g.jsonld", json.formatted(local)), "is not fetched");
    } finally {
      server.stop(0);
    }
  }
}
