package org.epitome.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.epitome.io.InputException;
import org.epitome.io.generate.GraphGenerator;
import org.epitome.io.generate.GraphShape;
import org.epitome.io.pattern.GraphPattern;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.pattern.PatternJson;
import org.epitome.io.term.Vocabulary;
import org.epitome.testing.Fact;
import org.epitome.testing.MatchTwin;
import org.epitome.testing.Scratch;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class MinerTest {
  @AutoClose private final Scratch scratch = new Scratch();

  MinerTest() throws IOException {}

  /** Class c has 1/(c+1) as many nodes as the first, and edges to the next few classes. */
  static List<Fact> skewedGraph(int classes) {
    Random random = new Random(1);
    List<Fact> facts = new ArrayList<>();
    for (int type = 0; type < classes; type++) {
      for (int i = 0; i < 120 / (type + 1); i++) {
        String node = Fact.iri(type + "/" + i);
        facts.add(new Fact(node, Vocabulary.TYPE, Fact.iri("Class" + type)));
        for (int edge = random.nextInt(3); edge >= 0; edge--) {
          int other = (type + random.nextInt(4)) % classes;
          facts.add(
              new Fact(
                  node,
                  Fact.iri("p" + random.nextInt(2)),
                  Fact.iri(other + "/" + random.nextInt(1 + random.nextInt(6)))));
        }
      }
    }
    return facts;
  }

  private static Miner paraDis() {
    return Miner.create().algorithm(MiningAlgorithm.PARADIS);
  }

  private Mined mine(Miner miner, int classes, int shards) throws Exception {
    return Mined.run(
        miner, scratch.input(skewedGraph(classes)), TestExecutions.stepping(shards), scratch);
  }

  @Test
  void balancingEvensOutTheLoadAndCutsFewerEdges() throws Exception {
    Mined balanced = mine(paraDis().maxSize(5).contract(false), 6, 4);
    Mined plain = mine(paraDis().maxSize(5).contract(false).balance(false), 6, 4);

    assertThat(balanced.findings()).isEqualTo(plain.findings());
    assertThat(balanced.stats().get("shardImbalance").getAsDouble())
        .isLessThan(1.1)
        .isLessThan(plain.stats().get("shardImbalance").getAsDouble());
    assertThat(balanced.stats().get("cutEdges").getAsLong())
        .isLessThan(plain.stats().get("cutEdges").getAsLong());
    assertThat(balanced.sumOverLevels("redealt")).isPositive();
    assertThat(plain.sumOverLevels("redealt")).isZero();
  }

  /** Its bit vectors have many words, and its nodes are too unlike each other to be merged. */
  @Test
  void aLargeIrregularGraphIsMatchedAsDefined() throws Exception {
    Path file = scratch.fresh(".nt");
    GraphGenerator.write(GraphShape.of(100_000, 1), Files.newOutputStream(file));
    MatchTwin graph = MatchTwin.of(Fact.read(file), false, false);
    Miner miner = paraDis().patterns(6).depth(2).maxSize(5).minSupport(0.02).extents(true);

    Mined mined = Mined.run(miner, Input.of(file), TestExecutions.giraph(1, 3), scratch);

    assertThat(mined.stats().get("searchedNodes").getAsInt()).isEqualTo(graph.labels().size());
    assertThat(mined.patterns()).hasSize(6);
    List<List<Set<String>>> matches = mined.matches();
    for (int i = 0; i < matches.size(); i++) {
      MatchTwin.Matches expected = graph.match(mined.patterns().get(i), 2);
      VerifierTest.assertMatches(mined.result().patterns().get(i), graph, expected);
      assertThat(matches.get(i).equals(expected.nodes())).as("the matches of %s", i).isTrue();
    }
    miner.balance(false).extents(false);
    for (MiningAlgorithm algorithm : List.of(MiningAlgorithm.PARADIS, MiningAlgorithm.APPROXDIS)) {
      Mined again =
          Mined.run(
              miner.algorithm(algorithm), Input.of(file), TestExecutions.giraph(1, 2), scratch);
      assertThat(again.findings()).isEqualTo(mined.findings());
    }
  }

  @Test
  void aGraphTooLargeToCopyIsPartlyRedealt() throws Exception {
    Mined mined = mine(paraDis().shardBytes(90_000), 6, 3);
    assertThat(mined.sumOverLevels("redealt"))
        .isStrictlyBetween(0L, mined.sumOverLevels("verified"));
    assertThat(mined.findings()).isEqualTo(mine(paraDis(), 6, 1).findings());
  }

  @Test
  void fewPairsNeedADistanceAndTheAnytimeSearchesComeClose() throws Exception {
    Mined best = mine(Miner.create().algorithm(MiningAlgorithm.APPROXDIS), 16, 1);
    long candidates = best.result().candidates();
    assertThat(candidates).as("more than the cache of streamDis holds").isGreaterThan(1024);
    assertThat(best.stats().get("distances").getAsLong()).isLessThan(candidates * candidates / 20);
    for (MiningAlgorithm algorithm : List.of(MiningAlgorithm.STREAMDIS, MiningAlgorithm.HEUDIS)) {
      MinedPatterns mined = mine(Miner.create().algorithm(algorithm), 16, 1).result();
      assertThat(mined.candidates()).isEqualTo(candidates);
      assertThat(mined.score()).isGreaterThan(0.95 * best.result().score());
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "BEAMDIS")
  void tooManyCandidatesNameTheWaysOut(MiningAlgorithm algorithm) throws Exception {
    Miner miner = Miner.create().algorithm(algorithm).maxCandidates(20);
    String[] parts = {"more than 20 candidates", "--min-support", "--exclude-top-labels"};
    if (algorithm.isAnytime()) {
      MinedPatterns mined = mine(miner, 6, 1).result();
      assertThat(mined.isPartial()).isTrue();
      assertThat(mined.patterns()).hasSize(10);
      assertThat(mined.warnings().get(0)).contains(parts);
    } else {
      assertThatThrownBy(() -> mine(miner, 6, 1))
          .isInstanceOf(EpitomeException.class)
          .hasMessageContainingAll(parts);
    }
  }

  @ParameterizedTest
  @EnumSource
  void aSearchOutOfTimeGivesWhatItHas(MiningAlgorithm algorithm) throws Exception {
    Miner miner = Miner.create().algorithm(algorithm).maxSize(30).timeLimit(Duration.ofNanos(1));
    MinedPatterns mined = mine(miner, 6, 2).result();
    assertThat(mined.isPartial()).isTrue();
    assertThat(mined.patterns()).isNotEmpty().allMatch(PatternMatch::isSummary);
  }

  @Test
  void aChoiceOutOfTimeTakesFromTheMostInformative() throws Exception {
    Miner miner = paraDis().patterns(7).alpha(0.9);
    Mined whole = mine(miner, 6, 2);
    Mined hurried = mine(miner.choiceMillis(0), 6, 2);

    assertThat(whole.result().isPartial()).isFalse();
    assertThat(hurried.result().isPartial()).isTrue();
    assertThat(hurried.result().candidates()).isEqualTo(whole.result().candidates());
    assertThat(hurried.patterns()).hasSize(7).doesNotHaveDuplicates();
    assertThat(hurried.stats().get("distances").getAsLong())
        .isLessThan(whole.stats().get("distances").getAsLong());
  }

  @Test
  void anAnytimeSearchStopsWhenAsked() throws Exception {
    Miner miner =
        Miner.create()
            .algorithm(MiningAlgorithm.HEUDIS)
            .stopOn(CompletableFuture.completedFuture(0));
    MinedPatterns mined = mine(miner, 6, 2).result();
    assertThat(mined.isPartial()).isTrue();
    assertThat(mined.patterns()).isNotEmpty();
  }

  @Test
  void theMostFrequentLabelsCanBeLeftOut() throws Exception {
    Mined mined = mine(paraDis().maxSize(3).excludeTopLabels(20).excludeLabels("owl:Thing"), 6, 2);
    List<String> top = List.of("http://example.org/Class0", "http://example.org/Class1");
    assertThat(mined.findings().get("excludedLabels")).isEqualTo(PatternJson.strings(top));
    assertThat(mined.patterns())
        .flatMap(GraphPattern::nodes)
        .isNotEmpty()
        .doesNotContainAnyElementsOf(top);
    assertThat(mined.result().warnings()).singleElement().asString().contains("owl#Thing");
  }

  @ParameterizedTest
  @EnumSource(names = {"BEAMDIS", "PARADIS", "STREAMDIS"})
  void anEmptyGraphHasNoPatterns(MiningAlgorithm algorithm) throws Exception {
    Mined mined = mine(Miner.create().algorithm(algorithm).extents(true), 0, 2);
    assertThat(mined.result().graphSize()).isZero();
    assertThat(mined.result().score()).isZero();
    assertThat(mined.matches()).isEmpty();
  }

  @Test
  void oddLabelsSurviveTheRoundTripToVerify() throws Exception {
    Input input =
        scratch.input(
            List.of(
                new Fact("_:a", Vocabulary.TYPE, "_:restriction"),
                new Fact("_:b", Vocabulary.TYPE, "\"a literal type\""),
                new Fact("_:a", Fact.iri("é\\u007C"), "_:b")));
    Execution execution = TestExecutions.stepping(2);
    PatternMatch mined = Mined.run(paraDis(), input, execution, scratch).result().patterns().get(0);
    assertThat(mined.edges().get(0).property()).isEqualTo("http://example.org/é|");
    assertThat(Verifier.of(mined.toJson()).run(input, execution).toJson())
        .isEqualTo(mined.toJson());
  }

  @Test
  void aMatchFileThatLostLinesIsNotRead() throws Exception {
    Mined mined = mine(paraDis().maxSize(3).extents(true), 2, 1);
    Path file = Path.of(mined.folder().folder().child(PatternFolder.MATCHES).address());
    Files.write(file, Files.readAllLines(file).subList(0, 5));
    assertThatThrownBy(mined::matches)
        .isInstanceOf(InputException.class)
        .hasMessageContaining("damaged");
  }
}
