package org.epitome.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.shacl.ShaclValidator;
import org.apache.jena.shex.Shex;
import org.apache.jena.shex.ShexStatus;
import org.apache.jena.shex.ShexValidator;
import org.epitome.io.term.Vocabulary;
import org.epitome.testing.RealData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Shapes in SHACL and ShEx, each judged by Jena's validator. */
class ShapesTest {
  private static final String PREFIXES =
      "PREFIX : <http://e/> PREFIX sh: <http://e/taken#> PREFIX rdfs: <%s> PREFIX xsd: <%s>\n"
          .formatted(Vocabulary.RDFS, Vocabulary.XSD);
  private static final List<String> VALUES =
      List.of(
          ("1|1.5|true|'x'|'x'@en|'2001-02-03'^^xsd:date|'2001-02-30'^^xsd:date|'x'^^xsd:integer"
                  + "|'9999999999'^^xsd:int|'1'^^:own|'P1D'^^xsd:duration|'1D'^^xsd:duration|[]"
                  + "|[ a :C1 ]|:n1|:n2|:n3|:n4|:C1|sh:x")
              .split("\\|"));

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Graph summarize(Path file, String options) {
    Stream<Object> fixed = Stream.of("summarize", file, "-o", out(), "--overwrite");
    Run.epitome(Stream.concat(fixed, Stream.of(options.split(" "))).toArray()).assertSucceeded();
    return RDFParser.source(file.toString())
        .errorHandler(ErrorHandlerFactory.errorHandlerNoLogging)
        .toGraph();
  }

  private Graph summarize(CharSequence turtle, String options) throws IOException {
    return summarize(Files.writeString(folder.resolve("g.ttl"), PREFIXES + turtle), options);
  }

  private String export(String format, String... options) {
    Stream<Object> fixed = Stream.of("export", out(), "--to", format);
    return Run.epitome(Stream.concat(fixed, Stream.of(options)).toArray()).assertSucceeded().out();
  }

  private Set<String> brokenByShacl(Graph data, String... options) {
    Graph shapes = RDFParser.fromString(export("shacl", options), Lang.TURTLE).toGraph();
    return ShaclValidator.get().validate(shapes, data).getEntries().stream()
        .map(entry -> name(entry.focusNode()))
        .collect(Collectors.toSet());
  }

  private Set<String> brokenByShex(Graph data, String... options) {
    String schema = export("shex", options);
    String map =
        schema
            .lines()
            .filter(line -> line.startsWith("# map: "))
            .map(line -> line.substring(7))
            .collect(Collectors.joining(",\n"));
    Set<String> broken = new HashSet<>();
    ShexValidator.get()
        .validate(
            data,
            Shex.schemaFromString(schema),
            Shex.readShapeMap(new ByteArrayInputStream(map.getBytes(UTF_8)), "http://e/"))
        .forEachReport(
            record -> {
              if (record.status != ShexStatus.conformant) {
                broken.add(name(record.focus));
              }
            });
    return broken;
  }

  private static String name(Node node) {
    return node.toString().replace("http://e/", "");
  }

  private void assertBroken(Graph data, List<String> nodes, String... options) {
    assertThat(brokenByShacl(data, options)).containsExactlyInAnyOrderElementsOf(nodes);
    assertThat(brokenByShex(data, options)).containsExactlyInAnyOrderElementsOf(nodes);
  }

  @ParameterizedTest
  @CsvSource({
    "1, --kind=typed-strong",
    "2, --kind=weak",
    "3, --kind=fb --type-property=:is",
    "4, --kind=types --no-profile",
    "5, --no-profile --type-property=:is"
  })
  void withoutThresholdsTheDataConforms(int seed, String options) throws IOException {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(":C0 a :C3 ; rdfs:label 'a \"label\"\\n# \\\\u00' .\n");
    for (int i = 0; i < 4; i++) {
      text.append(
          ":C%d rdfs:subClassOf :C%d .\n".formatted(random.nextInt(14), random.nextInt(14)));
    }
    for (int i = 0; i < 200; i++) {
      int property = random.nextInt(VALUES.size());
      String value = VALUES.get(random.nextInt(6) == 0 ? random.nextInt(VALUES.size()) : property);
      text.append(
          ":n%d :p%d %s ; :link :n%d .\n".formatted(random.nextInt(30), property, value, i % 30));
      if (i < 40) {
        text.append(
            ":n%d %s :C%d .\n".formatted(i % 30, i % 4 == 0 ? ":is" : "a", random.nextInt(14)));
      }
    }
    Graph data = summarize(text, options);
    assertThat(export("shacl")).contains("sh:datatype", "sh:nodeKind", "sh:maxCount", "sh:or");
    assertBroken(data, List.of());
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "esbm-v1.2.nt.gz, --kind=types",
    "museum-crystal-bridges.nt.gz, --kind=strong",
    "schemaorg-30.0.ttl.gz, --kind=types",
    "wikidata-codex.nt.gz, --type-property=wdt:P31"
  })
  void soDoesRealData(String name, String options) {
    assertBroken(summarize(RealData.file(name), options), List.of());
  }

  @Test
  void withThresholdsValidatingTheSameDataReportsItsErrors() throws IOException {
    StringBuilder text =
        new StringBuilder(
            """
            :hall a :Place . :park a :Garden . :ann a :Person .
            :badDate a :Event ; :day '2001-13-'^^xsd:date ; :at :hall .
            :noDay a :Event ; :at :hall .
            :twoDays a :Event ; :day '2001-01-01'^^xsd:date , '2001-01-02'^^xsd:date ; :at :hall .
            :atPerson a :Event ; :day '2001-01-01'^^xsd:date ; :at :ann .
            :misspelt a :Event ; :day '2001-01-01'^^xsd:date ; :at :hall ; :dya 1 .
            """);
    for (int i = 0; i < 95; i++) {
      text.append(
          ":e%d a :Event ; :day '%d-01-01'^^xsd:date ; :at :%s .\n"
              .formatted(i, 2000 + i, i < 60 ? "hall" : "park"));
    }
    Graph data = summarize(text, "--kind=types");
    assertBroken(data, List.of());
    assertBroken(data, List.of("badDate", "noDay", "twoDays", "atPerson"), "--min-confidence=0.98");
    assertBroken(data, List.of("badDate", "atPerson", "misspelt"), "--min-support=2");
    assertBroken(data, List.of("badDate", "atPerson"), "--min-support=0.02", "--open");
    assertThat(export("shacl", "--min-confidence=0.98"))
        .contains(
            "shape:EventShape a sh:NodeShape",
            "sh:targetClass :Event",
            "sh:minCount 1 ;  # 99 of 100 instances have it",
            "sh:datatype xsd:date ;  # 99 of 100 values",
            "[ sh:class :Place ]  # 64 of 100 values",
            "[ sh:class :Garden ]  # 35 of 100 values");
  }

  @Test
  void thresholdsNeedAProfileAndEachOptionItsFormat() throws IOException {
    summarize(":a a :C .", "--no-profile");
    assertThat(export("shacl")).contains("summarize again");
    Run.epitome("export", out(), "--to=shex", "--min-support=2")
        .assertFailed(1, "no profile", "summarize again");
    Run.epitome("export", out(), "--to=markdown").assertFailed(1, "no profile");
    Run.epitome("export", out(), "--to=shacl", "--min-confidence=99").assertFailed(2, "at most 1");
    Run.epitome("export", out(), "--to=void", "--open")
        .assertFailed(2, "--open is for --to shacl or shex");
    Run.epitome("export", out(), "--to=void", "--dataset=a b")
        .assertFailed(2, "not an absolute IRI");
  }
}
