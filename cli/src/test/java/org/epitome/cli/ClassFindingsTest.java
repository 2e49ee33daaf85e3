package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.jena.graph.Graph;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.ErrorHandlerFactory;
import org.apache.jena.sparql.exec.QueryExec;
import org.epitome.io.profile.Profile;
import org.epitome.io.profile.ProfileFolder;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.term.Vocabulary;
import org.epitome.report.classes.ClassFigures;
import org.epitome.report.classes.ClassNode;
import org.epitome.report.classes.ClassTree;
import org.epitome.report.classes.Overview;
import org.epitome.report.diagram.Names;
import org.epitome.report.oddity.ExceptionQuery;
import org.epitome.report.oddity.Oddities;
import org.epitome.report.oddity.Oddity;
import org.epitome.report.oddity.Rule;
import org.epitome.report.oddity.Wording;
import org.epitome.testing.RealData;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the page makes of a profile. Jena runs the query of each oddity on the data. */
class ClassFindingsTest {
  private static final String PREFIXES =
      "@prefix : <http://e/> . @prefix rdfs: <%s> . @prefix xsd: <%s> .\n"
          .formatted(Vocabulary.RDFS, Vocabulary.XSD);

  @TempDir Path folder;

  private Path data;
  private Profile profile;
  private Names names;
  private ClassFigures figures;
  private Overview overview;

  private void summarize(CharSequence turtle, String... options) throws IOException {
    summarizeFile(Files.writeString(folder.resolve("g.ttl"), PREFIXES + turtle), options);
  }

  private void summarizeFile(Path file, String... options) throws IOException {
    data = file;
    Path out = folder.resolve("out");
    Run.epitome(
            Stream.concat(Stream.of("summarize", file, "-o", out), Stream.of(options)).toArray())
        .assertSucceeded();
    SummaryFolder summary = SummaryFolder.open(new LocalLocation(out));
    profile = ProfileFolder.require(summary);
    names = new Names(summary.stats().graph().prefixes(), profile.labels());
    figures = new ClassFigures(new ClassTree(profile));
    overview = new Overview(figures);
  }

  private static String each(int from, int to, String format) {
    return IntStream.range(from, to).mapToObj(format::formatted).collect(Collectors.joining("\n"));
  }

  /**
   * The oddities, once the query of each has given as many rows as it counts, with its examples.
   */
  private List<Oddity> checkedOddities() {
    Graph graph =
        RDFParser.source(data.toString())
            .errorHandler(ErrorHandlerFactory.errorHandlerNoWarnings)
            .toGraph();
    List<Oddity> oddities = Oddities.find(figures, overview);
    for (Oddity oddity : oddities) {
      String query = ExceptionQuery.of(oddity, profile.stats(), names).orElseThrow();
      List<String> nodes = new ArrayList<>();
      try (QueryExec run = QueryExec.graph(graph).query(query).build()) {
        run.select().forEachRemaining(row -> nodes.add(NodeFmtLib.strNT(row.get("node"))));
      }
      assertThat(nodes).as(query).hasSize((int) oddity.exceptions());
      assertThat(oddity.examples())
          .as(query)
          .isNotEmpty()
          .allMatch(example -> example.node().startsWith("_:") || nodes.contains(example.node()));
    }
    return oddities;
  }

  private List<String> headlines() {
    return checkedOddities().stream().map(odd -> Wording.of(odd, names).headline()).toList();
  }

  private List<String> pictured() {
    return overview.order().stream().limit(overview.first()).map(this::name).toList();
  }

  private String name(ClassNode node) {
    return node.terms().stream().map(names::of).collect(Collectors.joining("="));
  }

  private ClassNode node(String local) {
    return figures.tree().nodeOf("<http://e/" + local + ">").orElseThrow();
  }

  @Test
  void eachKindOfFaultIsToldOnceAndThePlainFaultsFirst() throws IOException {
    summarize(
        each(0, 40, ":p%1$d a :Person, :Human ; :born '2000-01-01'^^xsd:date ; :home :c%1$d .")
            + each(0, 40, ":c%d a :City ; :P31 1 ; :height 2 .")
            + each(1, 40, ":p%d :name 'n' ; :age 3 .")
            + ":p0 :nmae 'n' ; :age 'three' . :p1 :born '2001-02-30'^^xsd:date ."
            + ":p2 :home :p3 . :p3 :home 'here' . :c0 :age 900 ; :P32 1 ; :weight 1 ; :heights 3 ."
            + ":x a :Cty . :y a :Cite .");
    assertThat(headlines())
        .startsWith(
            "1 value of :born is not a valid xsd:date",
            ":Cty looks like a misspelling of :City",
            ":nmae looks like a misspelling of :name")
        .containsOnlyOnce(
            "1 instance of :Human has no :name",
            "1 instance of :Human has more than one :born",
            "2 instances of :Human have more than one :home",
            "1 value of :age on :Human is not xsd:integer",
            "1 value of :home on :Human is a literal",
            "1 value of :home on :Human is not of class :City",
            "1 node with :age is not of class :Human")
        .hasSize(10);
  }

  @Test
  void theInvalidValuesOfEveryDatatypeAreFound() throws IOException {
    String[] rows = {
      "integer 1 1.5",
      "int 1 99999999999",
      "byte 1 300",
      "nonNegativeInteger 1 -1",
      "decimal 1.5 1e3",
      "double 1e3 one",
      "float INF 1,5",
      "boolean true yes",
      "date 2000-02-29 2000-01-01T00:00:00",
      "dateTime 2000-01-01T00:00:00Z 2000-01-01",
      "gYear 2000 40",
      "gYearMonth 2000-01 2000-13",
      "time 12:00:00 25:00:00",
      "duration P1D 1D",
      "hexBinary 0F 0G",
      "language en e_n",
      "base64Binary QQ== Q"
    };
    summarize(
        Stream.of(rows)
            .map(
                row ->
                    ":n :%1$s '%2$s'^^xsd:%1$s, '%3$s'^^xsd:%1$s ."
                        .formatted((Object[]) row.split(" ")))
            .collect(Collectors.joining("\n")));
    assertThat(checkedOddities())
        .filteredOn(odd -> odd.rule() instanceof Rule.Valid)
        .hasSize(rows.length);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void theQueriesGiveTheExceptionsOfRandomGraphs(int seed) throws IOException {
    Random random = new Random(seed);
    StringBuilder graph = new StringBuilder(":C1 :below :C0 . :C3 rdfs:subClassOf :C2 .\n");
    for (int node = 0; node < 400; node++) {
      for (int type = 0; type < 4; type++) {
        if (node % 4 == type || random.nextInt(150) == 0) {
          graph.append(
              ":n%d %s :C%d .\n".formatted(node, random.nextBoolean() ? "a" : ":is", type));
        }
        for (int i = 0; i < 2; i++) {
          if ((node % 4 == type && i == 0) != (random.nextInt(100) == 0)) {
            int target = 4 * random.nextInt(101) + (random.nextInt(60) == 0 ? 3 : 1);
            String value = random.nextInt(80) == 0 ? "'text'" : type < 2 ? ":n" + target : "" + i;
            graph.append(":n%d :p%d %s .\n".formatted(node, type, value));
          }
        }
      }
    }
    summarize(graph, "--type-property", ":is", "--subclass-property", ":below");
    assertThat(checkedOddities()).hasSizeGreaterThan(5);
  }

  @Test
  void subclassesFoldByDeclarationOrByContainmentAndHubsStandOut() throws IOException {
    summarize(
        each(0, 30, ":s%1$d a :Student ; :name 1 ; :from :country%1$d .")
                .replaceAll("country\\d*(\\d)", "country$1")
            + each(0, 20, ":t%d a :Teacher ; :name 2 .")
            + each(0, 100, ":town%d a :Place, :Location .")
            + each(0, 40, ":town%d a :Town .")
            + each(0, 10, ":country%d a :Place, :Location, :Country .")
            + ":Student rdfs:subClassOf :Person . :Teacher rdfs:subClassOf :Person ."
            + ":Person rdfs:subClassOf :Agent . :Agent rdfs:subClassOf :Person2 ."
            + ":Person2 rdfs:subClassOf :Agent .");
    assertThat(pictured()).containsExactly(":Place=:Location", ":Person", ":Country");
    assertThat(node("Person").size()).isEqualTo(50);
    assertThat(node("Person").own()).isZero();
    assertThat(node("Person").children()).map(this::name).containsExactly(":Student", ":Teacher");
    assertThat(node("Student").isDeclared()).isTrue();
    assertThat(node("Place").children()).map(this::name).containsExactly(":Town", ":Country");
    assertThat(node("Town").isDeclared()).isFalse();
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource({
    "dbpedia.nt.gz, rdf:type, dbo:Country",
    "freebase.nt.gz, rdf:type, fb:people/person",
    "wikidata-codex.nt.gz, wdt:P31, wd:Q5",
    "schemaorg-30.0.ttl.gz, rdf:type, rdfs:Class",
    "esbm-v1.2.nt.gz, rdf:type, movie:film",
    "museum-crystal-bridges.nt.gz, rdf:type, crm:E22_Man-Made_Object"
  })
  void realGraphsAreCoveredAndTheirQueriesAreRight(String file, String typing, String main)
      throws IOException {
    summarizeFile(RealData.file(file), "--type-property", typing);
    assertThat(pictured()).contains(main);
    assertThat(10 * overview.coverage().get(overview.first() - 1))
        .isGreaterThanOrEqualTo(9 * profile.typedNodes());
    assertThat(checkedOddities()).isNotEmpty();
  }
}
