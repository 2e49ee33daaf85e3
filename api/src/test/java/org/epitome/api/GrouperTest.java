package org.epitome.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.epitome.io.result.GroupedFolder;
import org.epitome.io.term.Terms;
import org.epitome.testing.Fact;
import org.epitome.testing.Hierarchies;
import org.epitome.testing.RandomGraphs;
import org.epitome.testing.Scratch;
import org.junit.jupiter.api.Test;

class GrouperTest {
  private static final String MEMBER_OF = Terms.iri(GroupedFolder.MEMBER_OF);

  /** A triple whose subject is a set of nodes. */
  private record Cell(Set<String> subjects, String property, String object) {}

  @Property(tries = 80, seed = "1")
  void equalsItsTwin(@ForAll long seed, @ForAll boolean inference, @ForAll boolean drop)
      throws Exception {
    assertEqualsTwin(seed, inference, drop, TestExecutions.stepping(1 + Math.floorMod(seed, 5)));
  }

  @Test
  void equalsItsTwinOnGiraph() throws Exception {
    assertEqualsTwin(5, true, false, TestExecutions.giraph(2, 2));
  }

  private static void assertEqualsTwin(
      long seed, boolean inference, boolean drop, Execution execution) throws Exception {
    List<Fact> facts = RandomGraphs.graph(seed);
    Set<Fact> closed = inference ? Hierarchies.close(facts) : Set.copyOf(facts);
    Set<Cell> all = cells(closed);
    Set<Cell> expected =
        all.stream()
            .filter(cell -> !drop || cell.subjects().size() > 1)
            .collect(Collectors.toSet());
    Set<Set<String>> sets =
        all.stream().map(Cell::subjects).filter(set -> set.size() > 1).collect(Collectors.toSet());
    try (Scratch scratch = new Scratch()) {
      Path out = scratch.fresh("");
      Grouping grouping =
          Grouper.create()
              .inference(inference)
              .dropSingletons(drop)
              .run(scratch.input(facts), Output.to(out), execution);
      Set<Fact> written = Fact.read(out.resolve(GroupedFolder.GRAPH));
      Map<String, Set<String>> members = new HashMap<>();
      written.stream()
          .filter(fact -> fact.property().equals(MEMBER_OF))
          .forEach(
              fact ->
                  members
                      .computeIfAbsent(fact.object(), key -> new HashSet<>())
                      .add(fact.subject()));
      assertThat(members.values()).containsExactlyInAnyOrderElementsOf(sets);
      assertThat(written)
          .filteredOn(fact -> !fact.property().equals(MEMBER_OF))
          .map(
              fact ->
                  new Cell(
                      members.getOrDefault(fact.subject(), Set.of(fact.subject())),
                      fact.property(),
                      fact.object()))
          .containsExactlyInAnyOrderElementsOf(expected);
      assertThat(grouping.closedTriples()).isEqualTo(closed.size());
      assertThat(grouping.groups()).isEqualTo(sets.size());
      assertThat(grouping.singletons())
          .isEqualTo(all.stream().filter(cell -> cell.subjects().size() == 1).count());
      assertThat(grouping.groupedTriples()).isEqualTo(expected.size());
      assertThat(grouping.membershipTriples()).isEqualTo(written.size() - expected.size());
      assertThat(closed.size() * (1 - grouping.reduction()))
          .isCloseTo(written.size(), within(0.01));
      assertThat(closed.size() * (1 - grouping.reductionWithoutMembership()))
          .isCloseTo(expected.size(), within(0.01));
    }
  }

  private static Set<Cell> cells(Set<Fact> facts) {
    return facts.stream()
        .map(
            fact ->
                new Cell(
                    facts.stream()
                        .filter(
                            other ->
                                other.property().equals(fact.property())
                                    && other.object().equals(fact.object()))
                        .map(Fact::subject)
                        .collect(Collectors.toSet()),
                    fact.property(),
                    fact.object()))
        .collect(Collectors.toSet());
  }

  @Property(tries = 15, seed = "2")
  void orderAndShardsChangeNoByte(@ForAll long seed) throws Exception {
    List<Fact> facts = RandomGraphs.graph(seed);
    try (Scratch scratch = new Scratch()) {
      Path one = scratch.fresh("");
      Path other = scratch.fresh("");
      Grouper.create().run(scratch.input(facts), Output.to(one), TestExecutions.stepping(1));
      Collections.shuffle(facts, new Random(seed));
      Grouper.create().run(scratch.input(facts), Output.to(other), TestExecutions.stepping(6));
      assertThat(other.resolve(GroupedFolder.GRAPH))
          .hasSameBinaryContentAs(one.resolve(GroupedFolder.GRAPH));
    }
  }
}
