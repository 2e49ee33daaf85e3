package org.epitome.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epitome.io.pattern.PatternSet;
import org.epitome.io.term.Vocabulary;
import org.epitome.testing.Fact;
import org.epitome.testing.Scratch;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BeamMiningTest {
  private static final String EX = "http://example.org/";
  private static final String LABEL = "<http://www.w3.org/2000/01/rdf-schema#label>";

  @AutoClose private final Scratch scratch = new Scratch();
  private final List<Fact> facts = new ArrayList<>();

  BeamMiningTest() throws IOException {}

  private void type(String node, String... types) {
    Stream.of(types)
        .forEach(type -> facts.add(new Fact(Fact.iri(node), Vocabulary.TYPE, Fact.iri(type))));
  }

  private void link(String from, String property, String to) {
    facts.add(new Fact(Fact.iri(from), Fact.iri(property), Fact.iri(to)));
  }

  private Mined mine(Miner miner, int shards) throws Exception {
    return Mined.run(miner, scratch.input(facts), TestExecutions.stepping(shards), scratch);
  }

  /** A cap of one turns the search to its beam. */
  private List<String> read(boolean beam) throws Exception {
    Mined mined = mine(Miner.create().maxCandidates(beam ? 1 : 1000), 2);
    assertThat(mined.result().isComplete()).isEqualTo(!beam);
    return words(mined);
  }

  private static List<String> words(Mined mined) {
    return mined.patterns().stream()
        .map(
            pattern ->
                pattern.edges().stream()
                    .map(
                        edge ->
                            String.join(
                                " ",
                                pattern.nodes().get(edge.from()),
                                edge.property(),
                                pattern.nodes().get(edge.to())))
                    .map(words -> words.replace(EX, ""))
                    .sorted()
                    .collect(Collectors.joining(", ")))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void synonymousClassesTellEachFactOnceUnderTheMostTellingLabels(boolean beam) throws Exception {
    for (int i = 0; i < 12; i++) {
      type("player" + i, "Agent", "Player", "PlayerAlias", "Q937857");
      type("club" + i, "Agent", "Club", "ClubAlias");
      link("player" + i, "team", "club" + i);
      type("album" + i, "Album", "AlbumAlias");
      type("genre" + i, "Genre", "GenreAlias");
      link("album" + i, "genre", "genre" + i);
    }
    assertThat(read(beam)).containsExactlyInAnyOrder("Player team Club", "Album genre Genre");
  }

  @Test
  void withoutAHierarchyTheClassThatOtherNamesEndInTellsMore() throws Exception {
    type("ann", "Animal", "Person");
    type("rome", "Place");
    link("ann", "homeOfPerson", "rome");

    assertThat(read(true)).containsExactly("Person homeOfPerson Place");
  }

  @Test
  void ofTwoClassesWithTheSameMembersTheSubclassTellsMore() throws Exception {
    type("ann", "Animal", "Person");
    type("rome", "Place");
    link("ann", "born", "rome");
    facts.add(new Fact(Fact.iri("Person"), Vocabulary.SUB_CLASS_OF, Fact.iri("Animal")));
    assertThat(read(true)).containsExactly("Person born Place");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aRareEdgeIsNoPartOfALargePattern(boolean beam) throws Exception {
    for (int i = 0; i < 40; i++) {
      type("a" + i, "A");
      type("b" + i, "B");
      link("a" + i, "p", "b" + i);
    }
    type("c", "C");
    link("a0", "q", "c");
    assertThat(read(beam)).containsExactly("A p B", "A q C");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anInversePropertyIsNoSecondBranchButANewFactIs(boolean beam) throws Exception {
    for (int i = 0; i < 20; i++) {
      type("film" + i, "Film");
      type("person" + i, "Person");
      type("city" + i, "City");
      link("film" + i, "director", "person" + i);
      link("person" + i, "directed", "film" + i);
      link("person" + i, "born", "city" + i);
    }
    assertThat(read(beam))
        .contains("Film director Person, Person born City")
        .noneMatch(words -> words.contains("director") && words.contains("directed"));
  }

  @Test
  void aBeamIsTheSameOnAnyWorkersAndComesCloseToTheCompleteSearch() throws Exception {
    facts.addAll(MinerTest.skewedGraph(4));
    Miner miner = Miner.create().maxSize(5);
    Mined complete = mine(miner, 1);
    Mined beam = mine(miner.maxCandidates(1), 1);
    assertThat(complete.result().isComplete()).isTrue();
    assertThat(beam.result().isPartial()).isFalse();
    assertThat(beam.result().score()).isGreaterThan(0.95 * complete.result().score());
    assertThat(
            Mined.run(miner, scratch.input(facts), TestExecutions.giraph(3, 2), scratch).findings())
        .isEqualTo(beam.findings());
  }

  @Test
  void workIsRedealtOnceTheLoadProvesSkewed() throws Exception {
    for (int i = 0; i < 200; i++) {
      for (int synonym = 0; synonym < 11; synonym++) {
        type("leaf" + i, "Leaf" + synonym);
        type("hub", "Hub" + synonym);
      }
      link("leaf" + i, "p" + i % 2, "hub");
      link("leaf" + i, "p" + i % 3 % 2, "hub");
    }
    Mined balanced = mine(Miner.create().maxCandidates(1000), 5);
    Mined plain = mine(Miner.create().maxCandidates(1000).balance(false), 5);
    assertThat(balanced.findings()).isEqualTo(plain.findings());
    assertThat(balanced.sumOverLevels("redealt")).isPositive();
    assertThat(plain.sumOverLevels("redealt")).isZero();
  }

  @Test
  void aStoppedSearchHasTheBestSetOfItsFirstLevel() throws Exception {
    facts.addAll(MinerTest.skewedGraph(4));
    MinedPatterns mined =
        mine(Miner.create().stopOn(CompletableFuture.completedFuture(0)), 2).result();
    assertThat(mined.isPartial()).isTrue();
    assertThat(mined.isComplete()).isFalse();
    assertThat(mined.patterns()).hasSize(10).allMatch(pattern -> pattern.edges().size() == 1);
  }

  @Test
  void progressTellsTheLevelTheCandidatesAndTheScore() throws Exception {
    facts.addAll(MinerTest.skewedGraph(4));
    List<Progress> told = new CopyOnWriteArrayList<>();
    MinedPatterns mined =
        Mined.run(
                Miner.create().maxSize(5),
                scratch.input(facts),
                TestExecutions.giraph(1, 2).onProgress(told::add),
                scratch)
            .result();
    assertThat(told).map(Progress::level).contains(1, 2);
    assertThat(told).anyMatch(one -> one.score() > 0 && one.candidates() < mined.candidates());
    assertThat(told.get(told.size() - 1).candidates()).isEqualTo(mined.candidates());
    assertThat(told.get(told.size() - 1).score()).isEqualTo(mined.score());
  }

  @Test
  void theLabelOfUntypedNodesIsNeverATopLabel() throws Exception {
    for (int i = 0; i < 10; i++) {
      type("film" + i / 2, "Film");
      link("film" + i / 2, "actor", "person" + i);
    }
    Mined mined = mine(Miner.create().excludeTopLabels(50), 2);
    assertThat(words(mined))
        .singleElement()
        .asString()
        .startsWith("Film actor")
        .endsWith("Resource");
  }

  @Test
  void anEmptyResultSaysWhy() throws Exception {
    type("a", "A");
    facts.add(new Fact(Fact.iri("a"), LABEL, "\"a\""));
    assertThat(whyEmpty(Miner.create())).contains("no data triple links", "--with-literals");
    type("b", "B");
    type("c", "C");
    link("a", "p", "b");
    assertThat(whyEmpty(Miner.create().minSupport(0.9)))
        .contains("support of 0.9", "--min-support");
    assertThat(whyEmpty(Miner.create().excludeTopLabels(100))).contains("excluded labels");
    assertThat(whyEmpty(Miner.create().maxSize(2))).contains("--max-size of 3");
    assertThat(whyEmpty(Miner.create().about("nobody"))).contains("no entity has 'nobody'");
    assertThat(whyEmpty(Miner.create().about("c"))).contains("links those entities");
  }

  private String whyEmpty(Miner miner) throws Exception {
    MinedPatterns mined = mine(miner, 2).result();
    assertThat(mined.patterns()).isEmpty();
    return String.join("\n", mined.warnings());
  }

  /** A city that dwarfs a song and a battle, a ship without edges, and much that is unrelated. */
  private void addWaterloos() {
    type("Waterloo,_Ontario", "Place", "City");
    type("Q1", "Song");
    type("battleOfWaterloo", "Battle");
    type("HMS_Waterl%C3%B6o", "Ship");
    type("Waterloos", "Unrelated");
    facts.add(new Fact(Fact.iri("Q1"), LABEL, "\"WATERLOO (song)\"@en"));
    facts.add(new Fact(Fact.iri("Song"), LABEL, "\"Lied\"@de"));
    facts.add(new Fact(Fact.iri("Song"), LABEL, "\"song\"@en"));
    facts.add(new Fact(Fact.iri("abba"), Fact.iri("comment"), "\"sang Waterloo\""));
    type("abba", "Band");
    type("napoleon", "Person");
    link("Q1", "artist", "abba");
    link("battleOfWaterloo", "commander", "napoleon");
    link("napoleon", "born", "Waterloos");
    for (int i = 0; i < 300; i++) {
      type("person" + i, "Person");
      link("person" + i, List.of("born", "died", "lives").get(i % 3), "Waterloo,_Ontario");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 1000})
  void eachMeaningOfAWordGetsAPattern(int cap) throws Exception {
    addWaterloos();
    Miner miner = Miner.create().about("waterloo").patterns(3).alpha(0.1).maxCandidates(cap);
    Mined mined = mine(miner, 3);
    assertThat(words(mined))
        .contains("Song artist Band", "Battle commander Person")
        .anyMatch(words -> words.endsWith("City"));
    assertThat(mined.result().entities()).isEqualTo(4);
    assertThat(mined.result().graphSize()).isEqualTo(306 + 302);
    assertThat(mined.result().entityTypes())
        .hasSize(5)
        .filteredOn(type -> !type.covered())
        .containsExactly(new MinedPatterns.EntityType(EX + "Ship", 1, false));
    assertThat(mine(miner, 1).findings()).isEqualTo(mined.findings());
  }

  @Test
  void anIriNamesOneEntityAndTheDepthWidensItsNeighbourhood() throws Exception {
    addWaterloos();
    Miner miner = Miner.create().about(EX + "battleOfWaterloo");
    assertThat(mine(miner, 2).result().patterns())
        .singleElement()
        .returns(1.0, PatternMatch::support);
    assertThat(words(mine(miner.depth(2), 2)))
        .containsExactly(
            "Battle commander Person, Person born Unrelated", "Battle commander Person");
    assertThatThrownBy(() -> miner.algorithm(MiningAlgorithm.PARADIS))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void theLabelsOfWhatThePatternsMentionAreStored() throws Exception {
    addWaterloos();
    assertThat(mine(Miner.create().about("song waterloo").languages("de"), 2).patterns()).isEmpty();
    PatternSet set = mine(Miner.create().about("waterloo song").languages("de"), 2).folder().set();
    assertThat(set.labels())
        .contains(
            Map.of(Fact.iri("Song"), "\"Lied\"@de", Fact.iri("Q1"), "\"WATERLOO (song)\"@en"));
  }
}
