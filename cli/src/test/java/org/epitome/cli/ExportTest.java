package org.epitome.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.jena.graph.Graph;
import org.apache.jena.query.QueryFactory;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.shacl.ShaclValidator;
import org.apache.jena.shacl.validation.ReportEntry;
import org.apache.jena.sparql.exec.QueryExec;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.term.Terms;
import org.epitome.io.term.Vocabulary;
import org.epitome.report.diagram.Box;
import org.epitome.report.diagram.Names;
import org.epitome.report.diagram.SummaryDiagram;
import org.epitome.testing.RealData;
import org.epitome.testing.WrittenSummary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The exports and the page's queries, each checked by the tool that it is for. */
class ExportTest {
  private static final Path FILMS = Run.ROOT.resolve("examples/films.ttl");
  private static final String PREFIXES =
      "@prefix : <http://e/> . @prefix rdfs: <%s> . @prefix xsd: <%s> .\n"
          .formatted(Vocabulary.RDFS, Vocabulary.XSD);
  private static final String[] VALUES =
      ("1|1.5|1e3|true|'x'|'x'@en|'x'@en--ltr|'2001-02-03'^^xsd:date|'2001-02-30'^^xsd:date|'x'^^xsd:integer|'7'^^xsd:int|'9999999999'^^xsd:int"
              + "|'0'^^xsd:positiveInteger|'1'^^:own|[]|:n1|:n2|:n3|:C1|<<( :a :b :c )>>")
          .split("\\|");

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private void summarize(Object... arguments) {
    Run.epitome(
            Stream.concat(Stream.of("summarize", "-o", out(), "--overwrite"), Stream.of(arguments))
                .toArray())
        .assertSucceeded();
  }

  private String export(String format) {
    return Run.epitome("export", out(), "--to", format).assertSucceeded().out();
  }

  private static Graph turtle(String text) {
    return RDFParser.fromString(text, Lang.TURTLE)
        .errorHandler(ErrorHandlerFactory.errorHandlerNoLogging)
        .toGraph();
  }

  private static Graph read(Path file) {
    return RDFParser.source(file.toString())
        .errorHandler(ErrorHandlerFactory.errorHandlerNoLogging)
        .toGraph();
  }

  private static List<String> select(Graph graph, String query) {
    List<String> rows = new ArrayList<>();
    try (QueryExec run = QueryExec.graph(graph).query(QueryFactory.create(query)).build()) {
      run.select()
          .forEach(
              row ->
                  rows.add(
                      run.getQuery().getProjectVars().stream()
                          .map(name -> Terms.format(row.get(name)))
                          .collect(Collectors.joining(" "))));
    }
    return rows;
  }

  /** Classes with a cyclic hierarchy, a class that is an instance too, and values of every kind. */
  private Path randomGraph(int seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder(PREFIXES + ":C0 a :C3 ; :p0 1 .\n");
    for (int i = 0; i < 4; i++) {
      text.append(":C%d rdfs:subClassOf :C%d .\n".formatted(random.nextInt(7), random.nextInt(7)));
    }
    for (int i = 0; i < 30; i++) {
      text.append(":n%d a :C%d .\n".formatted(random.nextInt(30), random.nextInt(7)));
    }
    for (int i = 0; i < 150; i++) {
      int property = random.nextInt(VALUES.length);
      String value = VALUES[random.nextInt(8) == 0 ? random.nextInt(VALUES.length) : property];
      text.append(":n%d :p%d %s .\n".formatted(random.nextInt(30), property, value));
    }
    return Files.writeString(folder.resolve("g.ttl"), text);
  }

  private Collection<ReportEntry> violations(Graph data) {
    return ShaclValidator.get().validate(turtle(export("shacl")), data).getEntries();
  }

  @ParameterizedTest
  @CsvSource({
    "1,--kind=typed-strong",
    "2,--kind=typed-weak",
    "3,--kind=types",
    "4,--generalize-types",
    "5,--generalize-types"
  })
  void dataHasTheShapesOfItsOwnSummary(int seed, String option) throws IOException {
    Path graph = randomGraph(seed);
    summarize(graph, option);
    assertThat(export("shacl")).contains("sh:datatype", "sh:nodeKind", "sh:maxCount");
    assertThat(violations(read(graph))).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"esbm-v1.2.nt.gz", "museum-crystal-bridges.nt.gz"})
  void realDataHasThemToo(String name) {
    summarize(RealData.file(name));
    assertThat(violations(read(RealData.file(name)))).isEmpty();
  }

  @Test
  void aVastYearIsValidAndStillConformsUnderAValidatorThatCannotHoldIt() throws IOException {
    Path graph =
        Files.writeString(
            folder.resolve("g.ttl"),
            PREFIXES
                + ":a a :Event ; :at '-13798000000-01-01T00:00:00Z'^^xsd:dateTime .\n"
                + ":b a :Event ; :at '2001-02-03T00:00:00Z'^^xsd:dateTime .\n");
    summarize(graph);
    assertThat(export("markdown")).contains("-13798000000").doesNotContain("invalid");
    assertThat(violations(read(graph))).isEmpty();
  }

  @Test
  void shapesCatchWhatTheDataNeverDoes() throws IOException {
    summarize(FILMS);
    String odd =
        "ex:film9 a ex:Film ; ex:title 1, 'b' ; ex:starring ex:director1 ; ex:colour 'red' .";
    assertThat(violations(turtle(Files.readString(FILMS) + odd)))
        .map(
            entry ->
                entry.sourceConstraintComponent().getLocalName().replace("ConstraintComponent", ""))
        .containsExactlyInAnyOrder("Datatype", "MaxCount", "MinCount", "Class", "Closed");
  }

  @Test
  void voidCountsAreThoseOfTheData() throws IOException {
    Path file = randomGraph(6);
    Graph data = read(file);
    summarize(file);
    Graph description = turtle(export("void"));
    Map<String, String> same =
        Map.of(
            "SELECT ?n { [] a v:Dataset ; v:triples ?n }",
            "SELECT (COUNT(*) AS ?n) { ?s ?p ?o }",
            "SELECT ?c ?n { [] v:class ?c ; v:entities ?n }",
            "SELECT ?c (COUNT(*) AS ?n) { ?s a ?c } GROUP BY ?c",
            "SELECT ?p ?n ?d { [] a v:Dataset ; v:propertyPartition [ v:property ?p ; v:triples ?n ; v:distinctSubjects ?d ] }",
            "SELECT ?p (COUNT(*) AS ?n) (COUNT(DISTINCT ?s) AS ?d) { ?s ?p ?o } GROUP BY ?p",
            "SELECT ?c ?p ?n { [] v:class ?c ; v:propertyPartition [ v:property ?p ; v:triples ?n ] }",
            "SELECT ?c ?p (COUNT(*) AS ?n) { ?s a ?c ; ?p ?o } GROUP BY ?c ?p");
    same.forEach(
        (onVoid, onData) ->
            assertThat(select(description, "PREFIX v: <http://rdfs.org/ns/void#> " + onVoid))
                .containsExactlyInAnyOrderElementsOf(select(data, onData)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"typed-strong", "weak"})
  void aBlocksQueryFetchesWhatItsCommentSays(String kind) throws IOException {
    Path file = randomGraph(7);
    summarize(file, "--kind", kind);
    Map<String, String> withoutExtents = queries();
    summarize(file, "--kind", kind, "--extents");
    Map<String, Set<String>> members = new WrittenSummary(out()).nodesOfBlock();
    Graph data = read(file);
    Graph extents = read(out().resolve("extents.nt"));
    for (Map<String, String> queries : List.of(withoutExtents, queries())) {
      assertThat(queries)
          .isNotEmpty()
          .allSatisfy(
              (block, query) -> {
                List<String> found = select(query.contains("extents.nt") ? extents : data, query);
                if (query.startsWith("# Exactly")) {
                  assertThat(found).hasSameSizeAs(members.get(block));
                }
                if (!query.startsWith("# Nodes like")) {
                  assertThat(found)
                      .containsAll(
                          members.get(block).stream()
                              .filter(node -> node.startsWith("<http"))
                              .toList());
                }
              });
    }
    assertThat(queries().values()).allMatch(query -> query.startsWith("# Exactly"));
  }

  private Map<String, String> queries() throws IOException {
    SummaryFolder result = SummaryFolder.open(new LocalLocation(out()));
    return new SummaryDiagram(result, new Names(Map.of()))
        .build().boxes().stream()
            .filter(box -> box.size() > 0)
            .collect(Collectors.toMap(Box::term, Box::query));
  }

  @Test
  void jsonHoldsTheWholeSummaryAndUncountedFiguresAreLeftOut() throws IOException {
    summarize(FILMS);
    JsonObject json = JsonParser.parseString(export("json")).getAsJsonObject();
    assertThat(json.getAsJsonArray("blocks")).hasSize(5);
    assertThat(
            json.getAsJsonArray("edges").asList().stream()
                .mapToLong(edge -> edge.getAsJsonObject().get("triples").getAsLong())
                .sum())
        .isEqualTo(read(FILMS).size());

    summarize(Run.LIBRARY, "--kind", "strong", "--saturate=shortcut");
    assertThat(JsonParser.parseString(export("json")).getAsJsonObject().get("edges").toString())
        .contains("title")
        .doesNotContain("triples");
    assertThat(export("void"))
        .contains("void:class ")
        .doesNotContain("void:triples", "void:entities");
    assertThat(export("svg")).contains(":title").doesNotContain(">-1");
    assertThat(export("shacl")).contains("describes the stated triples");
    summarize(Run.LIBRARY, "--kind", "strong", "--no-profile");
    Run.epitome("export", out(), "--to", "shacl").assertFailed(1, "typed-strong", "is strong");
  }

  @Test
  void picturesKeepTextAsText() throws Exception {
    summarize(
        Files.writeString(
            folder.resolve("g.ttl"),
            PREFIXES + ":a a '</b>]]>&\\\\N' ; <http://e/\\u0001\"> :a ; :q 1 ."));
    String title = "\"</b>]]>&\\\\N\"";
    assertThat(textOfSvg(export("svg").getBytes(UTF_8))).contains(title, ":q", "integer 100%");
    Path dot = Files.writeString(folder.resolve("g.dot"), export("dot"));
    Process graphviz =
        new ProcessBuilder(Programs.find("dot").getPath(), "-Tsvg", dot.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(textOfSvg(graphviz.getInputStream().readAllBytes()))
        .contains(title, ":q", "integer 100%");
    assertThat(graphviz.waitFor()).isZero();
  }

  private static String textOfSvg(byte[] svg) throws Exception {
    DocumentBuilderFactory parsers = DocumentBuilderFactory.newDefaultInstance();
    parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    return parsers
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(svg))
        .getDocumentElement()
        .getTextContent();
  }

  @Test
  void onlyAnEarlierExportIsReplacedAndOnlyAWholeResultIsRead() throws IOException {
    summarize(FILMS);
    Path file = folder.resolve("picture");
    Run.epitome("export", out(), "--to", "svg", "--top", 2, "-o", file).assertSucceeded();
    assertThat(file).content().contains("ex:Film", "12 of the 16 typed nodes");
    assertThat(Run.epitome("export", out(), "--to", "dot", "--blocks", "--top", 2).out())
        .contains("2 smaller ones are left out");
    Run.epitome("export", out(), "--to", "json", "-o", file).assertFailed(1, "--overwrite");
    Run.epitome("export", out(), "--to", "json", "-o", file, "--overwrite").assertSucceeded();
    Run.epitome("export", out(), "--to", "dot", "-o", out().resolve("summary.nt"), "--overwrite")
        .assertFailed(1, "never replaced");
    Run.epitome("export", folder, "--to", "dot").assertFailed(1, "not written by");
    Run.epitome("export", out(), "--to", "png").assertFailed(2, "png");
    Files.write(
        out().resolve("edges.tsv"), Files.readAllLines(out().resolve("edges.tsv")).subList(0, 3));
    Run.epitome("export", out(), "--to", "json").assertFailed(1, "edges.tsv", "cut short");
  }
}
