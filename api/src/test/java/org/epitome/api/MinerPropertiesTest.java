package org.epitome.api;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.assertj.core.data.Offset;
import org.epitome.io.pattern.GraphPattern;
import org.epitome.io.pattern.PatternSet;
import org.epitome.testing.Fact;
import org.epitome.testing.MatchTwin;
import org.epitome.testing.MiningTwin;
import org.epitome.testing.RandomGraphs;
import org.epitome.testing.RandomPatterns;
import org.epitome.testing.Scratch;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MinerPropertiesTest {
  private static final Offset<Double> ROUNDING = Offset.offset(1e-9);

  /** A seeded graph and options. */
  private record Case(
      List<Fact> facts, boolean withLiterals, MiningTwin.Goal goal, Set<String> excluded) {
    static Case of(Random random, int mostSize) {
      List<Fact> facts = RandomPatterns.denseGraph(random);
      MiningTwin.Goal goal =
          new MiningTwin.Goal(
              1 + random.nextInt(7),
              random.nextInt(4),
              Math.min(mostSize, 4 + random.nextInt(4)),
              random.nextInt(5) / 4.0,
              0.15 + 0.2 * random.nextDouble());
      Set<String> excluded =
          random.nextInt(5) == 0
              ? Set.of("http://example.org/Class2", "http://example.org/property1")
              : Set.of();
      return new Case(facts, random.nextBoolean(), goal, excluded);
    }

    MatchTwin graph() {
      return MatchTwin.of(facts, withLiterals, true);
    }

    MiningTwin twin() {
      return new MiningTwin(graph(), goal, excluded);
    }

    MiningTwin admitted() {
      return MiningTwin.ofAdmitted(graph(), goal, excluded);
    }

    Miner miner() {
      return Miner.create()
          .algorithm(MiningAlgorithm.PARADIS)
          .patterns(goal.k())
          .depth(goal.depth())
          .maxSize(goal.maxSize())
          .alpha(goal.alpha())
          .minSupport(goal.minSupport())
          .withLiterals(withLiterals)
          .typeProperties(RandomGraphs.INSTANCE_OF)
          .excludeLabels(excluded.stream().sorted().toArray(String[]::new))
          .extents(true);
    }
  }

  @Property(tries = 36, seed = "1")
  void paraDisEqualsApproxDisAndTheTwin(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    Case test = Case.of(random, 7);
    Miner parallel =
        test.miner()
            .balance(random.nextInt(4) > 0)
            .contract(random.nextBoolean())
            .shardBytes(random.nextBoolean() ? Long.MAX_VALUE : 2000 + random.nextInt(6000));
    assertEqual(test, parallel, TestExecutions.stepping(1 + random.nextInt(4)));
  }

  @ParameterizedTest
  @CsvSource({"1, true, false", "2, false, true", "3, true, true"})
  void paraDisEqualsApproxDisOnGiraph(int workers, boolean balance, boolean contract)
      throws Exception {
    Case test =
        new Case(
            RandomPatterns.denseGraph(new Random(10 + workers)),
            true,
            new MiningTwin.Goal(5, workers, 6, 0.5, 0.1),
            Set.of());
    Miner parallel = test.miner().balance(balance).contract(contract);
    assertThat(assertEqual(test, parallel, TestExecutions.giraph(workers, 2))).isGreaterThan(5);
  }

  /** Returns the number of candidates. */
  private static int assertEqual(Case test, Miner parallel, Execution execution) throws Exception {
    MiningTwin twin = test.twin();
    try (Scratch scratch = new Scratch()) {
      Input input = scratch.input(test.facts);
      Mined mined = Mined.run(parallel, input, execution, scratch);
      assertIsTrue(mined, test, twin);
      assertThat(twin.isGreedy(twin.numbers(mined.patterns()))).as("greedy").isTrue();
      Miner sequential = test.miner().algorithm(MiningAlgorithm.APPROXDIS);
      assertThat(Mined.run(sequential, input, TestExecutions.stepping(1), scratch).findings())
          .isEqualTo(mined.findings());
    }
    return twin.count();
  }

  /** Checks everything but that the choice is a good one. */
  private static void assertIsTrue(Mined mined, Case test, MiningTwin twin) throws IOException {
    MatchTwin graph = test.graph();
    assertThat(mined.result().isPartial()).isFalse();
    assertThat(mined.result().graphSize()).isEqualTo(graph.size());
    assertThat(mined.result().candidates())
        .isBetween(mined.result().isComplete() ? twin.count() : 0L, (long) twin.count());
    assertThat(mined.patterns())
        .hasSize((int) Math.min(test.goal.k(), mined.result().candidates()));
    Set<String> covered = new HashSet<>();
    List<Integer> numbers = twin.numbers(mined.patterns());
    assertThat(mined.result().score()).isCloseTo(twin.score(mined.patterns(), numbers), ROUNDING);
    List<List<Set<String>>> matches = mined.matches();
    JsonArray written = mined.findings().getAsJsonArray("patterns");
    for (int i = 0; i < numbers.size(); i++) {
      MatchTwin.Matches expected = graph.match(mined.patterns().get(i), test.goal.depth());
      VerifierTest.assertMatches(mined.result().patterns().get(i), graph, expected);
      assertThat(matches.get(i)).isEqualTo(expected.nodes());
      assertThat(written.get(i).getAsJsonObject().get("informativeness").getAsDouble())
          .isCloseTo(twin.informativeness(mined.patterns().get(i)), ROUNDING);
      for (int node = 0; node < expected.nodes().size(); node++) {
        assertThat(mined.folder().patterns().get(i).nodeExamples().get(node))
            .isSubsetOf(expected.nodes().get(node))
            .hasSize(Math.min(3, expected.nodes().get(node).size()));
      }
      assertIsExample(mined.folder().set().patterns().get(i), expected);
      expected
          .baseEdges()
          .forEach(fact -> Collections.addAll(covered, fact.subject(), fact.object()));
    }
    assertThat(mined.folder().set().coveredNodes()).contains((long) covered.size());
  }

  /** Its triples are matches of their edges, and agree on the nodes that those share. */
  private static void assertIsExample(PatternSet.Ranked ranked, MatchTwin.Matches expected) {
    Map<Integer, String> bound = new HashMap<>();
    for (int i = 0; i < expected.edges().size(); i++) {
      GraphPattern.Edge edge = ranked.matched().pattern().edges().get(i);
      List<String> ends = ranked.example().get(i);
      if (!ends.isEmpty()) {
        assertThat(expected.edges().get(i))
            .contains(new Fact(ends.get(0), "<" + edge.property() + ">", ends.get(1)));
        assertThat(bound.computeIfAbsent(edge.from(), node -> ends.get(0))).isEqualTo(ends.get(0));
        assertThat(bound.computeIfAbsent(edge.to(), node -> ends.get(1))).isEqualTo(ends.get(1));
      }
    }
  }

  @Property(tries = 16, seed = "4")
  void theDefaultChoosesAmongTheAdmittedUntilNoSwapHelps(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    Case test = Case.of(random, 5 + random.nextInt(4) / 3);
    MiningTwin twin = test.admitted();
    // So low a cap makes the search follow its beam.
    boolean beam = random.nextBoolean();
    Miner miner = test.miner().algorithm(MiningAlgorithm.BEAMDIS).maxCandidates(beam ? 1 : 100_000);
    try (Scratch scratch = new Scratch()) {
      Input input = scratch.input(test.facts);
      Mined mined = Mined.run(miner, input, TestExecutions.stepping(1), scratch);
      assertIsTrue(mined, test, twin);
      if (!beam) {
        assertThat(mined.result().isComplete()).isTrue();
        assertThat(twin.swapsThatHelp(twin.numbers(mined.patterns()))).isZero();
      }
      miner.shardBytes(20_000 + random.nextInt(60_000));
      assertThat(
              Mined.run(miner, input, TestExecutions.stepping(2 + random.nextInt(3)), scratch)
                  .findings())
          .isEqualTo(mined.findings());
    }
  }

  @Property(tries = 16, seed = "5")
  void theDefaultScoresAtLeastHalfOfTheBestAdmittedSet(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    Case test = Case.of(random, 5);
    MiningTwin twin = test.admitted();
    while (twin.count() <= test.goal.k() || twin.count() > 30 || test.goal.k() > 5) {
      test = Case.of(random, 5);
      twin = test.admitted();
    }
    try (Scratch scratch = new Scratch()) {
      Miner miner = test.miner().algorithm(MiningAlgorithm.BEAMDIS);
      Mined mined =
          Mined.run(miner, scratch.input(test.facts), TestExecutions.stepping(1), scratch);
      assertThat(mined.result().score()).isBetween(twin.optimum() / 2, twin.optimum() + 1e-9);
    }
  }

  @Property(tries = 12, seed = "2")
  void theScoreIsAtLeastHalfOfTheBest(@ForAll long seed) throws Exception {
    Random random = new Random(seed);
    Case test = Case.of(random, 5);
    MiningTwin twin = test.twin();
    // The brute force takes at most 30 candidates.
    while (twin.count() <= test.goal.k() || twin.count() > 30 || test.goal.k() > 5) {
      test = Case.of(random, 5);
      twin = test.twin();
    }
    try (Scratch scratch = new Scratch()) {
      Mined mined =
          Mined.run(test.miner(), scratch.input(test.facts), TestExecutions.stepping(1), scratch);
      assertThat(mined.result().score()).isBetween(twin.optimum() / 2, twin.optimum() + 1e-9);
    }
  }

  @Property(tries = 8, seed = "3")
  void theAnytimeSearchesSeeEveryCandidateAndScoreTruly(@ForAll long seed) throws Exception {
    Case test = Case.of(new Random(seed), 6);
    MiningTwin twin = test.twin();
    try (Scratch scratch = new Scratch()) {
      Input input = scratch.input(test.facts);
      for (MiningAlgorithm algorithm : List.of(MiningAlgorithm.STREAMDIS, MiningAlgorithm.HEUDIS)) {
        Miner miner = test.miner().algorithm(algorithm);
        assertIsTrue(Mined.run(miner, input, TestExecutions.stepping(2), scratch), test, twin);
      }
    }
  }
}
