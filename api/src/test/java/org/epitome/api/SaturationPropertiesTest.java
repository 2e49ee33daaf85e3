package org.epitome.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.jena.graph.Graph;
import org.apache.jena.reasoner.rulesys.RDFSRuleReasoner;
import org.apache.jena.reasoner.rulesys.RDFSRuleReasonerFactory;
import org.apache.jena.riot.RDFDataMgr;
import org.apache.jena.sys.JenaSystem;
import org.apache.jena.vocabulary.ReasonerVocabulary;
import org.epitome.io.result.TripleFile;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.term.Terms;
import org.epitome.io.term.Vocabulary;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;
import org.epitome.testing.SchemaTwin;
import org.epitome.testing.Scratch;
import org.epitome.testing.SummaryTwin;
import org.epitome.testing.WrittenSummary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SaturationPropertiesTest {
  static {
    JenaSystem.init(); // Beside Fuseki, Jena cannot start from its vocabulary.
  }

  private static final List<String> BUILT_IN =
      Stream.concat(Stream.of(Vocabulary.TYPE), Vocabulary.SCHEMA_PROPERTIES.stream()).toList();

  /** A random graph whose schema, one time in three, speaks of the built-in properties. */
  private static List<Fact> graph(long seed) {
    List<Fact> graph = RandomGraphs.graph(seed);
    Random random = new Random(seed * 31 + 7);
    for (int left = random.nextInt(3) == 0 ? 2 : 0; left > 0; left--) {
      String builtIn = BUILT_IN.get(Math.max(0, random.nextInt(8) - 3));
      String property = Fact.iri("property" + random.nextInt(2));
      graph.add(
          switch (random.nextInt(6)) {
            case 0, 1 -> new Fact(property, Vocabulary.SUB_PROPERTY_OF, builtIn);
            case 2 -> new Fact(builtIn, Vocabulary.SUB_PROPERTY_OF, property);
            case 3 -> new Fact(builtIn, Vocabulary.RANGE, Fact.iri("Class0"));
            case 4 -> new Fact(builtIn, Vocabulary.DOMAIN, Fact.iri("Class1"));
            default -> new Fact(Fact.iri("node0"), property, builtIn);
          });
    }
    return graph;
  }

  private static Path saturate(Scratch scratch, Input input, Execution execution) throws Exception {
    Path file = scratch.fresh(".nt");
    long triples = Saturator.create().run(input, Output.to(file), execution).triples();
    assertThat(Files.readAllLines(file)).hasSize((int) triples);
    return file;
  }

  @Property(tries = 100, seed = "1")
  void saturationEqualsItsTwinInTheSameOrderForAnyShards(@ForAll long seed) throws Exception {
    List<Fact> graph = graph(seed);
    try (Scratch scratch = new Scratch()) {
      Input input = scratch.input(graph);
      Path file = saturate(scratch, input, TestExecutions.stepping(2 + Math.floorMod(seed, 3)));
      assertThat(Fact.read(file)).isEqualTo(SchemaTwin.saturate(graph));
      assertThat(saturate(scratch, input, TestExecutions.stepping(1)))
          .hasSameTextualContentAs(file);
      assertThat(TripleFile.KIND.objection(new LocalLocation(file))).isNull();
    }
  }

  @Property(tries = 100, seed = "2")
  void everyWayEqualsSummarizingTheSaturation(@ForAll long seed, @ForAll Kind kind)
      throws Exception {
    assertWaysAgree(seed, kind, TestExecutions.stepping(1 + Math.floorMod(seed, 3)));
  }

  @ParameterizedTest
  @EnumSource(names = {"STRONG", "TYPED_WEAK", "FB"})
  void everyWayEqualsSummarizingTheSaturationOnGiraph(Kind kind) throws Exception {
    assertWaysAgree(12, kind, TestExecutions.giraph(2, 2));
  }

  private static void assertWaysAgree(long seed, Kind kind, Execution execution) throws Exception {
    List<Fact> graph = graph(seed);
    SummaryTwin.Options options = SummaryTwin.Options.random(kind, new Random(~seed));
    SummaryTwin twin = new SummaryTwin(SchemaTwin.saturate(graph), options);
    try (Scratch scratch = new Scratch()) {
      Input input = scratch.input(graph);
      Input saturated = Input.of(saturate(scratch, input, execution));
      Map<String, String> expected =
          scratch.summarize(options.summarizer(), saturated, execution).texts();
      expected.remove("edges.tsv");
      for (Saturation way : List.of(Saturation.DIRECT, Saturation.AUTO)) {
        WrittenSummary summary =
            scratch.summarize(options.summarizer().saturate(way), input, execution);
        summary.assertMatches(twin);
        assertThat(summary.texts()).containsAllEntriesOf(expected);
      }
    }
  }

  @Property(tries = 150, seed = "3")
  void theShortcutIsExactWhereItIsOffered(@ForAll long seed) throws Exception {
    List<Fact> graph = RandomGraphs.graph(seed);
    graph.add(new Fact(Fact.iri("property0"), Vocabulary.RANGE, Fact.iri("Class0")));
    Kind kind = List.of(Kind.WEAK, Kind.STRONG, Kind.BW, Kind.FB).get(Math.floorMod(seed, 4));
    SummaryTwin.Options drawn = SummaryTwin.Options.random(kind, new Random(~seed));
    SummaryTwin.Options options =
        kind.isBisimulation()
            ? drawn
            : new SummaryTwin.Options(
                kind, -1, false, Set.of(RandomGraphs.LABEL), drawn.typeProperties());
    try (Scratch scratch = new Scratch()) {
      scratch
          .summarize(
              options.summarizer().saturate(Saturation.SHORTCUT),
              scratch.input(graph),
              TestExecutions.stepping(2))
          .assertMatches(new SummaryTwin(SchemaTwin.saturate(graph), options));
    }
  }

  @Property(tries = 40, seed = "4")
  void saturationAgreesWithJenaOnTheRulesThatBothHave(@ForAll long seed) throws Exception {
    try (Scratch scratch = new Scratch()) {
      Path file = Fact.write(RandomGraphs.graph(seed), scratch.fresh(".nt"));
      RDFSRuleReasoner reasoner = new RDFSRuleReasoner(RDFSRuleReasonerFactory.theInstance());
      reasoner.setParameter(ReasonerVocabulary.PROPsetRDFSLevel, RDFSRuleReasoner.SIMPLE_RULES);
      Graph inferred = reasoner.bind(RDFDataMgr.loadGraph(file.toString()));
      Stream<Fact> jena =
          inferred.find().toList().stream()
              .map(
                  triple ->
                      new Fact(
                          Terms.format(triple.getSubject()),
                          Terms.format(triple.getPredicate()),
                          Terms.format(triple.getObject())));
      Set<Fact> ours = Fact.read(saturate(scratch, Input.of(file), TestExecutions.stepping(2)));
      assertThat(shared(ours.stream())).isEqualTo(shared(jena));
    }
  }

  /** Jena also has reflexive hierarchies, and types literals. */
  private static Set<Fact> shared(Stream<Fact> facts) {
    return facts
        .filter(fact -> !fact.subject().startsWith("\""))
        .filter(
            fact ->
                !fact.subject().equals(fact.object())
                    || !Vocabulary.SCHEMA_PROPERTIES.contains(fact.property()))
        .collect(Collectors.toSet());
  }

  @Property(tries = 120, seed = "5")
  void generalizedTypesEqualTheirTwin(@ForAll long seed) throws Exception {
    assertGeneralizes(seed, TestExecutions.stepping(2));
  }

  @Test
  void generalizedTypesEqualTheirTwinOnGiraph() throws Exception {
    assertGeneralizes(5, TestExecutions.giraph(2, 1));
  }

  private static void assertGeneralizes(long seed, Execution execution) throws Exception {
    List<Fact> graph = RandomGraphs.graph(seed);
    Random random = new Random(~seed);
    Supplier<String> type =
        () -> random.nextInt(9) == 0 ? Vocabulary.THING : Fact.iri("Class" + random.nextInt(10));
    for (int links = random.nextInt(12); links > 0; links--) {
      graph.add(new Fact(type.get(), Vocabulary.SUB_CLASS_OF, type.get()));
      graph.add(new Fact(Fact.iri("node" + random.nextInt(12)), Vocabulary.TYPE, type.get()));
    }
    int level = random.nextInt(3);
    Kind kind = List.of(Kind.TYPES, Kind.TYPED_WEAK, Kind.TYPED_STRONG).get(random.nextInt(3));
    SummaryTwin.Options options = SummaryTwin.Options.random(kind, random);
    try (Scratch scratch = new Scratch()) {
      scratch
          .summarize(options.summarizer().generalizeTypes(level), scratch.input(graph), execution)
          .assertMatches(new SummaryTwin(graph, options, SchemaTwin.generalized(graph, level)));
    }
  }
}
