package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.shacl.ShaclValidator;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.exec.QueryExec;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.term.Vocabulary;
import org.epitome.report.diagram.Box;
import org.epitome.report.diagram.Names;
import org.epitome.report.diagram.SummaryDiagram;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Exports and queries where types come from other properties, or decide nothing. */
class TypePropertiesTest {
  private static final String PREFIXES =
      "PREFIX : <http://e/> PREFIX v: <http://rdfs.org/ns/void#> PREFIX rdfs: <"
          + Vocabulary.RDFS
          + ">\n";
  private static final String DATA =
      PREFIXES
          + """
          :Poet rdfs:subClassOf :Person .
          :ann :is :Person ; :name 'Ann' ; :home :rome .
          :bob a :Person ; :name 'Bob' ; :home :oslo .
          :eve a :Person ; :is :Person ; :name 'Eve' ; :home :oslo .
          :joe :is :Poet ; :name 'Joe' ; :home :rome .
          :rome :is :Town ; :size 3 .
          :oslo a :Town ; :size 1 .
          :note :about :ann .
          """;

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private void summarize(String options) throws IOException {
    Path data = Files.writeString(folder.resolve("g.ttl"), DATA);
    Run.epitome(
            Stream.concat(Stream.of("summarize", data, "-o", out()), Stream.of(options.split(" ")))
                .toArray())
        .assertSucceeded();
  }

  private static Graph turtle(String text) {
    return RDFParser.fromString(text, Lang.TURTLE).toGraph();
  }

  private Graph export(String format) {
    return turtle(Run.epitome("export", out(), "--to", format).assertSucceeded().out());
  }

  private static List<String> select(Graph graph, String query) {
    try (QueryExec run = QueryExec.graph(graph).query(PREFIXES + query).build()) {
      List<Var> variables = run.getQuery().getProjectVars();
      return run.select().stream()
          .map(row -> variables.stream().map(row::get).toList().toString())
          .toList();
    }
  }

  @Test
  void shapesHoldAndCatchErrorsUnderAnyTypeProperty() throws IOException {
    summarize("--type-property :is");
    Graph shapes = export("shacl");
    assertThat(ShaclValidator.get().validate(shapes, turtle(DATA)).getEntries()).isEmpty();
    assertThat(
            ShaclValidator.get()
                .validate(shapes, turtle(DATA + ":x :is :Person ; :home :ann ; :age 3 ."))
                .getEntries())
        .map(
            entry ->
                entry.sourceConstraintComponent().getLocalName().replace("ConstraintComponent", ""))
        .containsExactlyInAnyOrder("MinCount", "Node", "Node");
  }

  @ParameterizedTest
  @CsvSource({
    "--type-property :is, a|:is, true",
    "--kind types --generic-properties rdf:type, a, false",
    "--kind types --type-property :is --generic-properties :is, a|:is, false",
    "--kind weak --type-property :is, a|:is, false"
  })
  void whatVoidAndThePageClaimIsSo(String options, String type, boolean complete)
      throws IOException {
    summarize(options);
    Graph data = turtle(DATA);
    Graph description = export("void");
    String instances = "{ SELECT DISTINCT ?s ?c { ?s " + type + " ?c } }";
    assertThat(select(description, "SELECT ?n { [] v:classes ?n }"))
        .isEqualTo(select(data, "SELECT (COUNT(DISTINCT ?c) AS ?n) " + instances));
    Map.of(
            "SELECT ?c ?n { [] v:class ?c ; v:entities ?n }",
            "SELECT ?c (COUNT(*) AS ?n) " + instances + " GROUP BY ?c",
            "SELECT ?c ?p ?n { [] v:class ?c ; v:propertyPartition [ v:property ?p ; v:triples ?n ] }",
            "SELECT ?c ?p (COUNT(*) AS ?n) { " + instances + " ?s ?p ?o } GROUP BY ?c ?p")
        .forEach(
            (onVoid, onData) -> {
              assertThat(select(data, onData)).containsAll(select(description, onVoid));
              if (complete) {
                assertThat(select(description, onVoid)).hasSameSizeAs(select(data, onData));
              }
            });
    SummaryDiagram page =
        new SummaryDiagram(SummaryFolder.open(new LocalLocation(out())), new Names(Map.of()));
    List<Box> exact =
        page.build().boxes().stream().filter(box -> box.query().startsWith("# Exactly")).toList();
    assertThat(exact)
        .hasSize(complete ? 3 : 0)
        .allSatisfy(box -> assertThat(select(data, box.query())).hasSize((int) box.size()));
  }
}
