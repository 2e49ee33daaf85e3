package org.epitome.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.Lang;
import org.apache.jena.riot.RDFParser;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.util.NodeFactoryExtra;
import org.epitome.io.profile.NodeGroup;
import org.epitome.io.profile.Population;
import org.epitome.io.profile.Profile;
import org.epitome.io.profile.ProfileFolder;
import org.epitome.io.profile.ProfileTable;
import org.epitome.io.profile.ProfiledClass;
import org.epitome.io.profile.PropertyProfile;
import org.epitome.io.profile.ValueProfile;
import org.epitome.io.term.Vocabulary;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;
import org.epitome.testing.RealData;
import org.epitome.testing.SchemaTwin;
import org.epitome.testing.Scratch;
import org.epitome.testing.SparqlCounts;
import org.epitome.testing.SummaryTwin;
import org.epitome.testing.WrittenSummary;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A profile says what SPARQL counts, and the same on any shards. */
class ProfilePropertiesTest {
  private static final String XSD = "^^<" + Vocabulary.XSD;

  @Property(tries = 30, seed = "1")
  void everyCountEqualsSparqlAndEveryExampleIsOne(@ForAll long seed, @ForAll Kind kind)
      throws Exception {
    List<Fact> facts = graph(seed);
    SummaryTwin.Options options = SummaryTwin.Options.random(kind, new Random(~seed));
    try (Scratch scratch = new Scratch()) {
      Execution execution = TestExecutions.stepping(1 + Math.floorMod(seed, 4));
      Summary summary =
          options.summarizer().run(scratch.input(facts), Output.to(scratch.fresh("")), execution);
      assertThat(SparqlCounts.of(summary.profile()))
          .isEqualTo(SparqlCounts.of(parse(facts), options.typeProperties()));
      assertGroupsFit(summary, Set.copyOf(facts));
    }
  }

  @Property(tries = 12, seed = "2")
  void underSaturationItIsOfTheGraphThatItNames(@ForAll long seed, @ForAll Kind kind)
      throws Exception {
    List<Fact> facts = graph(seed);
    try (Scratch scratch = new Scratch()) {
      Summary summary =
          Summarizer.of(kind)
              .saturate(Saturation.AUTO)
              .run(scratch.input(facts), Output.to(scratch.fresh("")), TestExecutions.stepping(3));
      boolean direct = summary.saturation().orElseThrow() == Saturation.DIRECT;
      assertThat(summary.profile().saturated()).isEqualTo(direct);
      assertThat(SparqlCounts.of(summary.profile()))
          .isEqualTo(SparqlCounts.of(parse(direct ? SchemaTwin.saturate(facts) : facts), Set.of()));
    }
  }

  @Property(tries = 15, seed = "3")
  void orderAndShardsChangeNoByte(@ForAll long seed, @ForAll Kind kind) throws Exception {
    Summarizer summarizer = SummaryTwin.Options.random(kind, new Random(~seed)).summarizer();
    if (seed % 3 == 0) {
      summarizer.saturate(Saturation.AUTO);
    }
    assertSameBytes(graph(seed), summarizer, TestExecutions.stepping(5));
  }

  @Test
  void beyondTheLargestBlocksUntypedNodesShareAGroupOnGiraphToo() throws Exception {
    List<Fact> facts = new ArrayList<>(graph(7));
    for (int i = 0; i < 1100; i++) {
      facts.add(new Fact(Fact.iri("s" + i), Fact.iri("p" + i), "\"v\""));
    }
    Profile profile =
        assertSameBytes(facts, Summarizer.of(Kind.STRONG), TestExecutions.giraph(2, 2));
    assertThat(profile.groups())
        .filteredOn(group -> group.sort() == NodeGroup.Sort.BLOCK)
        .hasSize(1000);
    assertThat(profile.describeAll().triples()).isEqualTo(Set.copyOf(facts).size());
  }

  @Test
  void soItIsInGroupsOfManyNodesOfWhichOneHasThousandsOfValues() throws Exception {
    List<Fact> facts = new ArrayList<>();
    Random random = new Random(1);
    for (int i = 0; i < 4000; i++) {
      String node = Fact.iri("n" + (i % 2 == 0 ? 0 : random.nextInt(600)));
      facts.add(new Fact(node, Vocabulary.TYPE, Fact.iri("C" + node.length() % 2)));
      facts.add(
          new Fact(
              node,
              Fact.iri("p" + random.nextInt(3)),
              i % 3 == 0
                  ? Fact.iri("n" + random.nextInt(900))
                  : "\"" + random.nextInt(3000) + "\"" + XSD + "integer>"));
    }
    SummaryTwin.Options options = SummaryTwin.Options.random(Kind.TYPED_STRONG, random);
    try (Scratch scratch = new Scratch()) {
      Path folder =
          scratch
              .summarize(options.summarizer(), scratch.input(facts), TestExecutions.stepping(3))
              .folder();
      new WrittenSummary(folder).assertMatches(new SummaryTwin(facts, options));
      assertThat(SparqlCounts.of(Summary.open(folder).profile()))
          .isEqualTo(SparqlCounts.of(parse(facts), options.typeProperties()));
      assertGroupsFit(Summary.open(folder), Set.copyOf(facts));
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"museum-crystal-bridges.nt.gz", "dbpedia.nt.gz"})
  void everyCountOfARealGraphEqualsSparql(String name, @TempDir Path folder) throws Exception {
    Path file = RealData.file(name);
    Summary summary =
        Summarizer.of(Kind.TYPED_STRONG).run(Input.of(file), Output.to(folder.resolve("out")));
    Set<String> expected = SparqlCounts.of(RDFParser.source(file.toString()).toGraph(), Set.of());
    assertThat(expected).hasSizeGreaterThan(100);
    assertThat(Sets.symmetricDifference(SparqlCounts.of(summary.profile()), expected)).isEmpty();
  }

  private static Profile assertSameBytes(List<Fact> facts, Summarizer summarizer, Execution many)
      throws Exception {
    try (Scratch scratch = new Scratch()) {
      Path one =
          scratch.summarize(summarizer, scratch.input(facts), TestExecutions.stepping(1)).folder();
      Collections.shuffle(facts, new Random(1));
      Path other = scratch.summarize(summarizer, scratch.input(facts), many).folder();
      for (ProfileTable table : ProfileTable.values()) {
        assertThat(other.resolve(table.file()))
            .hasSameTextualContentAs(one.resolve(table.file()), UTF_8);
      }
      assertThat(other.resolve("profile.json")).hasSameBinaryContentAs(one.resolve("profile.json"));
      return ProfileFolder.require(Summary.open(other).folder());
    }
  }

  /** Checks each class and each untyped block against the triples of its nodes. */
  private static void assertGroupsFit(Summary summary, Set<Fact> facts) throws Exception {
    Profile profile = ProfileFolder.require(summary.folder());
    assertThat(profile.groups().stream().mapToLong(NodeGroup::nodes).sum())
        .isEqualTo(summary.nodes());
    List<Fact> types =
        facts.stream()
            .filter(f -> profile.stats().typeProperties().contains(f.property()))
            .toList();
    for (ProfiledClass type : profile.classes()) {
      Stream<String> instances =
          types.stream().filter(f -> f.object().equals(type.term())).map(Fact::subject);
      assertFits(profile.describe(type), instances.collect(Collectors.toSet()), facts);
    }
    Map<String, Set<String>> untyped =
        summary
            .streamExtents()
            .filter(extent -> !extent.node().startsWith("\""))
            .filter(extent -> types.stream().noneMatch(f -> f.subject().equals(extent.node())))
            .collect(
                Collectors.groupingBy(
                    Summary.Extent::block,
                    Collectors.mapping(Summary.Extent::node, Collectors.toSet())));
    List<NodeGroup> blocks = profile.groups().stream().filter(g -> !g.block().isEmpty()).toList();
    assertThat(blocks).map(NodeGroup::block).containsExactlyInAnyOrderElementsOf(untyped.keySet());
    blocks.forEach(g -> assertFits(profile.describe(List.of(g)), untyped.get(g.block()), facts));
  }

  private static void assertFits(Population population, Set<String> nodes, Set<Fact> facts) {
    assertThat(population.nodes()).isEqualTo(nodes.size());
    assertExamples(population.examples(), nodes.stream());
    for (PropertyProfile use : population.properties()) {
      List<Fact> triples =
          facts.stream()
              .filter(f -> nodes.contains(f.subject()) && f.property().equals(use.property()))
              .toList();
      Map<String, Long> counts =
          triples.stream().collect(Collectors.groupingBy(Fact::subject, Collectors.counting()));
      assertThat(use.triples()).isEqualTo(triples.size());
      assertExamples(
          use.lackingExamples(), nodes.stream().filter(node -> !counts.containsKey(node)));
      assertExamples(
          use.severalExamples(), counts.keySet().stream().filter(node -> counts.get(node) > 1));
      for (ValueProfile values : use.values()) {
        assertThat(values.examples())
            .isNotEmpty()
            .allMatch(
                example ->
                    triples.contains(new Fact(example.subject(), use.property(), example.value())));
        if (values.group().datatype().startsWith("<" + Vocabulary.XSD)) {
          assertLiterals(values, triples);
        }
      }
    }
  }

  private static void assertLiterals(ValueProfile values, List<Fact> triples) {
    boolean valid = values.group().sort() == NodeGroup.Sort.LITERAL;
    List<Node> literals =
        triples.stream()
            .map(fact -> NodeFactoryExtra.parseNode(fact.object()))
            .filter(
                node ->
                    node.isLiteral()
                        && values.group().datatype().contains(node.getLiteralDatatypeURI() + ">"))
            .filter(node -> node.getLiteral().isWellFormed() == valid)
            .toList();
    assertThat(values.triples()).isEqualTo(literals.size());
    assertThat(values.range().isPresent())
        .isEqualTo(valid && !values.group().datatype().equals(Vocabulary.XSD_STRING));
    values
        .range()
        .ifPresent(
            range -> {
              NodeValue least = NodeValue.parse(range.least());
              NodeValue greatest = NodeValue.parse(range.greatest());
              assertThat(literals)
                  .contains(least.asNode(), greatest.asNode())
                  .map(NodeValue::makeNode)
                  .allMatch(
                      v -> NodeValue.compare(least, v) <= 0 && NodeValue.compare(v, greatest) <= 0);
            });
  }

  private static void assertExamples(List<String> examples, Stream<String> all) {
    List<String> nodes = all.toList();
    assertThat(examples)
        .hasSize(Math.min(3, nodes.size()))
        .doesNotHaveDuplicates()
        .isSubsetOf(nodes);
  }

  /** A random graph with literals of several datatypes and languages, some of them invalid. */
  private static List<Fact> graph(long seed) {
    List<Fact> facts = new ArrayList<>(RandomGraphs.graph(seed));
    Random random = new Random(seed);
    for (Fact fact : List.copyOf(facts)) {
      int number = random.nextInt(30) - 8;
      String literal =
          switch (random.nextInt(6)) {
            case 0 -> "\"word " + number + "\"@" + (number < 9 ? "en" : "de-at");
            case 1 -> "\"" + (number % 2 == 0 ? "" : "0") + number + "\"" + XSD + "integer>";
            case 2 -> "\"" + number + ".5E" + number % 3 + "\"" + XSD + "double>";
            case 3 -> "\"%d-%02d-11\"%sdate>".formatted(1999 + number % 3, number, XSD);
            case 4 ->
                "\"2001-03-04T%02d:30:00%+03d:00\"%sdateTime>"
                    .formatted(number, random.nextInt(25) - 12, XSD);
            default -> "\"" + number + "\"^^" + Fact.iri("metres");
          };
      facts.add(new Fact(fact.subject(), Fact.iri("value" + random.nextInt(2)), literal));
    }
    return facts;
  }

  private static Graph parse(Collection<Fact> facts) {
    String text = facts.stream().map(Fact::toString).collect(Collectors.joining("\n"));
    return RDFParser.fromString(text, Lang.NT).toGraph();
  }
}
