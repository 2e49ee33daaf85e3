package org.epitome.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.data.Offset;
import org.epitome.compute.mining.lattice.Reduction;
import org.epitome.compute.mining.matching.Shape;
import org.epitome.io.pattern.GraphPattern;
import org.epitome.io.pattern.PatternJson;
import org.epitome.testing.Fact;
import org.epitome.testing.MatchTwin;
import org.epitome.testing.MiningTwin;
import org.epitome.testing.RandomGraphs;
import org.epitome.testing.RandomPatterns;
import org.epitome.testing.Scratch;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifierTest {
  @Property(tries = 160, seed = "1")
  void equalsTheDefinition(@ForAll long seed) throws Exception {
    assertEqualsTwin(seed, TestExecutions.stepping(1 + Math.floorMod(seed, 4)));
  }

  @Test
  void equalsTheDefinitionOnGiraph() throws Exception {
    assertEqualsTwin(5, TestExecutions.giraph(2, 2));
  }

  private static void assertEqualsTwin(long seed, Execution execution) throws Exception {
    Random random = new Random(seed);
    List<Fact> facts =
        random.nextInt(4) == 0 ? RandomGraphs.graph(seed) : RandomPatterns.denseGraph(random);
    boolean withLiterals = random.nextBoolean();
    boolean instanceOf = random.nextBoolean();
    int depth = random.nextInt(4);
    MatchTwin graph = MatchTwin.of(facts, withLiterals, instanceOf);
    // Most random patterns match nothing, which says little.
    GraphPattern pattern = RandomPatterns.pattern(graph, random);
    for (int i = random.nextInt(20); i > 0 && !graph.match(pattern, depth).isSummary(); i--) {
      pattern = RandomPatterns.pattern(graph, random);
    }
    Verifier verifier =
        Verifier.of(PatternJson.toJson(pattern).toString())
            .depth(depth)
            .withLiterals(withLiterals)
            .typeProperties(instanceOf ? new String[] {RandomGraphs.INSTANCE_OF} : new String[0]);
    try (Scratch scratch = new Scratch()) {
      assertMatches(
          verifier.run(scratch.input(facts), execution), graph, graph.match(pattern, depth));
    }
  }

  static void assertMatches(PatternMatch actual, MatchTwin graph, MatchTwin.Matches expected) {
    assertThat(actual.nodeMatches()).isEqualTo(sizes(expected.nodes()));
    assertThat(actual.edgeMatches()).isEqualTo(sizes(expected.edges()));
    assertThat(actual.isSummary()).isEqualTo(expected.isSummary());
    assertThat(actual.baseNodes()).isEqualTo(expected.baseNodes().size());
    assertThat(actual.baseEdges()).isEqualTo(expected.baseEdges().size());
    assertThat(actual.support() * graph.size())
        .isCloseTo((double) actual.baseNodes() + actual.baseEdges(), Offset.offset(1e-9));
  }

  private static List<Long> sizes(List<? extends Set<?>> sets) {
    return sets.stream().map(set -> (long) set.size()).toList();
  }

  @Property(tries = 400, seed = "2")
  void reducingKeepsTheBaseGraph(@ForAll long seed) {
    Random random = new Random(seed);
    MatchTwin graph = MatchTwin.of(RandomPatterns.denseGraph(random), false, true);
    GraphPattern pattern = RandomPatterns.pattern(graph, random);
    int depth = random.nextInt(4);
    GraphPattern reduced = reduce(pattern, depth);
    assertThat(MiningTwin.isReduced(reduced, depth)).isTrue();
    assertThat(reduced.equals(pattern)).isEqualTo(MiningTwin.isReduced(pattern, depth));
    MatchTwin.Matches before = graph.match(pattern, depth);
    MatchTwin.Matches after = graph.match(reduced, depth);
    assertThat(after.baseNodes()).isEqualTo(before.baseNodes());
    assertThat(after.baseEdges()).isEqualTo(before.baseEdges());
  }

  private static GraphPattern reduce(GraphPattern pattern, int depth) {
    List<String> names =
        Stream.concat(
                pattern.nodes().stream(), pattern.edges().stream().map(GraphPattern.Edge::property))
            .toList();
    Shape shape =
        new Shape(
            pattern.nodes().stream().mapToInt(names::indexOf).toArray(),
            pattern.edges().stream()
                .flatMapToInt(
                    edge -> IntStream.of(edge.from(), names.indexOf(edge.property()), edge.to()))
                .toArray());
    Shape reduced = Reduction.of(shape, depth);
    return new GraphPattern(
        IntStream.range(0, reduced.nodeCount()).mapToObj(i -> names.get(reduced.label(i))).toList(),
        IntStream.range(0, reduced.edgeCount())
            .mapToObj(
                i ->
                    new GraphPattern.Edge(
                        reduced.from(i), names.get(reduced.property(i)), reduced.to(i)))
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "\"plain\"|xsd:string",
        "\"ends in \\\"^^<urn:x>\"|xsd:string",
        "\"tagged\"@en|rdf:langString",
        "\"directed\"@en--ltr|rdf:dirLangString",
        "\"1\"^^<urn:my--type>|urn:my--type"
      })
  void aLiteralIsLabelledByItsDatatype(String literal, String label) throws Exception {
    Verifier verifier =
        Verifier.of("{\"nodes\": [\"" + label + "\"], \"edges\": []}").withLiterals(true);
    try (Scratch scratch = new Scratch()) {
      Input input = scratch.input(List.of(new Fact("_:a", Fact.iri("p"), literal)));
      assertThat(verifier.run(input, TestExecutions.stepping(2)).nodeMatches()).containsExactly(1L);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "``|a pattern is",
        "{'nodes': ['a:a'], 'edges': [}|not valid JSON at line 1",
        "{'nodes': ['a:a'], 'edges': []} {}|not valid JSON",
        "{'nodes': ['a:a']}|a pattern is",
        "{'nodes': [], 'edges': []}|at least one node",
        "{'nodes': [1], 'edges': []}|a label is an IRI in quotes",
        "{'nodes': ['<a:a>'], 'edges': []}|without angle brackets",
        "{'nodes': ['Book'], 'edges': []}|not an absolute IRI",
        "{'nodes': ['a:a'], 'edges': [[0, 'a:p']]}|an edge is",
        "{'nodes': ['a:a'], 'edges': [[0, 'a:p', 0.5]]}|by its index",
        "{'nodes': ['a:a'], 'edges': [[0, 'a:p', 1]]}|outside 0 to 0",
        "{'nodes': ['a:a'], 'edges': [[0, 'a:p', 0], [0, 'a:p', 0]]}|listed twice",
        "{'nodes': ['a:a', 'a:a', 'a:a'], 'edges': [[0, 'a:p', 2]]}|no edges join node 0 and node 1"
      })
  void aMalformedPatternIsRefused(String json, String reason) {
    assertThatThrownBy(() -> Verifier.of(json.replace('\'', '"')))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(reason);
  }
}
