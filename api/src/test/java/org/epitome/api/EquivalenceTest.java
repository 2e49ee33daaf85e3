package org.epitome.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.epitome.api.Equivalence.Links;
import org.epitome.api.Equivalence.Name;
import org.epitome.io.term.Vocabulary;
import org.epitome.testing.EquivalenceTwin;
import org.epitome.testing.EquivalenceTwin.Round;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;
import org.epitome.testing.Scratch;
import org.epitome.testing.SummaryTwin;
import org.epitome.testing.WrittenSummary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EquivalenceTest {
  private static final Path ROOT = Path.of(System.getProperty("epitome.root", ".."));

  /** Equivalences that are no bisimulations, each beside its signature for the twin. */
  enum Example {
    COUNTS_NEIGHBOURS(
        (node, signature) -> {
          for (Links links : node.incoming()) {
            signature.add(links.iri()).add(links.count());
            links.blocks().forEach(signature::add);
          }
        },
        (round, node) ->
            round.incoming(node).entrySet().stream()
                .flatMap(
                    links -> links.getValue().stream().map(block -> List.of(links.getKey(), block)))
                .collect(Collectors.groupingBy(pair -> pair, Collectors.counting()))),
    OVERLOOKS_CHANGES_AND_COMES_BACK(
        (node, signature) -> {
          Set<Name> blocks = new HashSet<>();
          node.outgoing().forEach(links -> blocks.addAll(links.blocks()));
          node.incoming().forEach(links -> blocks.addAll(links.blocks()));
          signature.add(blocks.size() % 2);
        },
        (round, node) ->
            Stream.concat(
                        round.outgoing(node).values().stream(),
                        round.incoming(node).values().stream())
                    .flatMap(List::stream)
                    .distinct()
                    .count()
                % 2),
    READS_ITS_OWN_BLOCK(
        (node, signature) -> {
          boolean inside = false;
          for (Links links : node.outgoing()) {
            inside |= links.blocks().contains(node.block());
          }
          signature.add(inside);
        },
        (round, node) ->
            round.outgoing(node).values().stream()
                .anyMatch(far -> far.contains(round.block(node)))),
    READS_TERMS_AND_TYPES(
        (node, signature) -> {
          signature.add(node.isLiteral()).add(node.term().length() % 2).add(node.types().size());
          for (Links links : node.outgoing()) {
            if (links.property().equals(Name.ofIri("http://example.org/property0"))) {
              signature.addSet(new ArrayList<>(links.blocks()));
            }
          }
        },
        (round, node) ->
            List.of(
                node.startsWith("\""),
                node.length() % 2,
                round.outgoing(node).getOrDefault(Vocabulary.TYPE, List.of()).size(),
                Set.copyOf(round.outgoing(node).getOrDefault(Fact.iri("property0"), List.of()))));

    private final Equivalence equivalence;
    private final BiFunction<Round, String, Object> twin;

    Example(Equivalence equivalence, BiFunction<Round, String, Object> twin) {
      this.equivalence = equivalence;
      this.twin = twin;
    }
  }

  @Property(tries = 120, seed = "1")
  void anyEquivalenceEqualsItsTwin(@ForAll long seed, @ForAll Example example) throws Exception {
    int depth = seed % 4 == 0 ? new Random(seed).nextInt(4) : Integer.MAX_VALUE;
    assertEqualsTwin(
        RandomGraphs.graph(seed),
        example,
        depth,
        TestExecutions.stepping(1 + Math.floorMod(seed, 3)));
  }

  @Test
  void manyRoundsEqualTheTwinOnTwoWorkers() throws Exception {
    List<Fact> graph = new ArrayList<>(Fact.chain(30));
    graph.addAll(RandomGraphs.graph(5));
    assertEqualsTwin(
        graph, Example.READS_ITS_OWN_BLOCK, Integer.MAX_VALUE, TestExecutions.giraph(2, 2));
  }

  private static void assertEqualsTwin(
      List<Fact> graph, Example example, int depth, Execution execution) throws Exception {
    Set<String> dataNodes = new HashSet<>();
    new SummaryTwin(graph, SummaryTwin.Options.of(Kind.TYPES))
        .partition()
        .forEach(dataNodes::addAll);
    Summarizer summarizer = Summarizer.of(example.equivalence).depth(depth).extents(true);
    try (Scratch scratch = new Scratch()) {
      assertThat(
              scratch
                  .summarize(summarizer, scratch.input(graph), execution)
                  .nodesOfBlock()
                  .values())
          .containsExactlyInAnyOrderElementsOf(
              EquivalenceTwin.partition(Set.copyOf(graph), dataNodes, depth, example.twin));
    }
  }

  @Property(tries = 25, seed = "2")
  void optionsMeanWhatTheyDoForABisimulationAndShardsChangeNoByte(@ForAll long seed)
      throws Exception {
    List<Fact> graph = RandomGraphs.graph(seed);
    SummaryTwin.Options options = SummaryTwin.Options.random(Kind.FB, new Random(~seed));
    Summarizer summarizer = options.applyTo(Summarizer.of(new DualBisimulation()));
    try (Scratch scratch = new Scratch()) {
      Input input = scratch.input(graph);
      WrittenSummary written = scratch.summarize(summarizer, input, TestExecutions.stepping(3));
      written.assertMatches(new SummaryTwin(graph, options));
      assertThat(scratch.summarize(summarizer, input, TestExecutions.stepping(1)).texts())
          .isEqualTo(written.texts());
    }
  }

  @Test
  void typesAreSaturatedAndGeneralizedAsForTheKind() throws Exception {
    for (UnaryOperator<Summarizer> option :
        List.<UnaryOperator<Summarizer>>of(
            one -> one.generalizeTypes(0), one -> one.saturate(Saturation.AUTO))) {
      try (Scratch scratch = new Scratch()) {
        Input input = Input.of(ROOT.resolve("examples/library.ttl"));
        Execution execution = TestExecutions.stepping(2);
        Summarizer kind = option.apply(Summarizer.of(Kind.TYPES)).extents(true);
        Summarizer custom = option.apply(Summarizer.of(new SameTypes())).extents(true);
        assertThat(scratch.summarize(custom, input, execution).nodesOfBlock().values())
            .containsExactlyInAnyOrderElementsOf(
                scratch.summarize(kind, input, execution).nodesOfBlock().values());
      }
    }
  }

  @Test
  void theExampleOfTheManualRunsFromAClassLoaderOfItsOwn(@TempDir Path classes) throws Exception {
    Path source = ROOT.resolve("examples/CharacteristicSets.java");
    String code = Files.readString(source);
    assertThat(Files.readString(ROOT.resolve("docs/equivalences.md")))
        .contains(code.substring(code.indexOf("/**")));
    String[] arguments = {"-proc:none", "-d", classes.toString(), source.toString()};
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments)).isZero();

    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes.toUri().toURL()});
        Scratch scratch = new Scratch()) {
      Equivalence example =
          (Equivalence) loader.loadClass("CharacteristicSets").getConstructor().newInstance();
      Input films = Input.of(ROOT.resolve("examples/films.ttl"));
      WrittenSummary written =
          scratch.summarize(Summarizer.of(example).extents(true), films, Execution.embedded());
      // Films with a country and without, titles, and the nodes that have only a type.
      assertThat(written.nodesOfBlock().values())
          .map(Set::size)
          .containsExactlyInAnyOrder(3, 2, 5, 11);
      assertThat(written.stats().getAsJsonObject("options").toString())
          .contains("\"kind\":\"custom\"", "\"equivalence\":\"CharacteristicSets\"");
    }
  }

  @Test
  void whatCannotTravelOrBeExactIsRefusedAtOnce() {
    Thread held = Thread.currentThread();
    assertThatThrownBy(() -> Summarizer.of((node, signature) -> signature.add(held.getName())))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContainingAll("EquivalenceTest cannot be copied", "java.lang.Thread");
    assertThatThrownBy(() -> Summarizer.of(new DualBisimulation()).saturate(Saturation.SHORTCUT))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("not exact for custom");
  }

  @Test
  void aFailingEquivalenceNamesTheNodeAndLeavesNoResult() throws Exception {
    Equivalence failing = (node, signature) -> signature.add(Integer.parseInt(node.term()));
    try (Scratch scratch = new Scratch()) {
      Path out = scratch.fresh("");
      Input input = scratch.input(Fact.chain(1));
      assertThatThrownBy(() -> Summarizer.of(failing).run(input, Output.to(out)))
          .isInstanceOf(EpitomeException.class)
          .hasMessageContainingAll(
              "in round 1 at the node <http://example.org/n", "NumberFormatException");
      assertThat(out).doesNotExist();
    }
  }
}
