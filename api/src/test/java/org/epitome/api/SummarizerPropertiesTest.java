package org.epitome.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.epitome.io.term.Vocabulary;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;
import org.epitome.testing.Scratch;
import org.epitome.testing.SummaryTwin;
import org.epitome.testing.WrittenSummary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SummarizerPropertiesTest {
  @Property(tries = 400, seed = "1")
  void everyKindEqualsItsTwin(@ForAll long seed, @ForAll Kind kind) throws Exception {
    assertEqualsTwin(seed, kind, TestExecutions.stepping(1 + Math.floorMod(seed, 5)));
  }

  @ParameterizedTest
  @EnumSource
  void everyKindEqualsItsTwinOnGiraphWithOneToThreeWorkers(Kind kind) throws Exception {
    for (int workers = 1; workers <= 3; workers++) {
      assertEqualsTwin(
          31L * kind.label().hashCode() + workers, kind, TestExecutions.giraph(workers, 2));
    }
  }

  private static void assertEqualsTwin(long seed, Kind kind, Execution execution) throws Exception {
    List<Fact> graph = RandomGraphs.graph(seed);
    SummaryTwin.Options options = SummaryTwin.Options.random(kind, new Random(~seed));
    try (Scratch scratch = new Scratch()) {
      scratch
          .summarize(options.summarizer(), scratch.input(graph), execution)
          .assertMatches(new SummaryTwin(graph, options));
    }
  }

  @Property(tries = 60, seed = "2")
  void orderAndShardsChangeNoByte(@ForAll long seed, @ForAll Kind kind) throws Exception {
    Execution many = TestExecutions.stepping(6 + Math.floorMod(seed, 2));
    assertSameBytes(seed, kind, TestExecutions.stepping(1), many);
  }

  @Test
  void termsLongerThanAnyBufferAreMeasuredAsTheyAreWritten() throws Exception {
    List<Fact> graph = new ArrayList<>(Fact.chain(40));
    for (int i = 0; i < 8; i++) {
      String name = Fact.iri("é".repeat(30_000 * i) + i);
      graph.add(new Fact(Fact.iri("n" + i), Vocabulary.TYPE, name));
      graph.add(new Fact(Fact.iri("n" + i), name, '"' + name + '"'));
    }
    Summarizer summarizer = Summarizer.of(Kind.FB).extents(true);
    try (Scratch scratch = new Scratch()) {
      Input input = scratch.input(graph);
      assertThat(scratch.summarize(summarizer, input, TestExecutions.giraph(1, 4)).texts())
          .isEqualTo(scratch.summarize(summarizer, input, TestExecutions.stepping(2)).texts());
    }
  }

  @Property(tries = 6, seed = "3")
  void orderAndThreadsChangeNoByteOnGiraph(@ForAll long seed, @ForAll Kind kind) throws Exception {
    assertSameBytes(seed, kind, Execution.embedded().threads(1), Execution.embedded().threads(5));
  }

  private static void assertSameBytes(long seed, Kind kind, Execution one, Execution other)
      throws Exception {
    List<Fact> graph = RandomGraphs.graph(seed);
    Summarizer summarizer = SummaryTwin.Options.random(kind, new Random(~seed)).summarizer();
    try (Scratch scratch = new Scratch()) {
      WrittenSummary first = scratch.summarize(summarizer, scratch.input(graph), one);
      Collections.shuffle(graph, new Random(seed));
      assertThat(scratch.summarize(summarizer, scratch.input(graph), other).texts())
          .isEqualTo(first.texts());
    }
  }

  @Property(tries = 30, seed = "4")
  void blockNamesDoNotDependOnTheNamesOfNodes(@ForAll long seed, @ForAll Kind kind)
      throws Exception {
    List<Fact> graph = RandomGraphs.graph(seed);
    List<Fact> renamed =
        graph.stream().map(fact -> Fact.parse(fact.toString().replace("/node", "/other"))).toList();
    Summarizer summarizer = Summarizer.of(kind).extents(true);
    Execution execution = TestExecutions.stepping(2);
    try (Scratch scratch = new Scratch()) {
      assertThat(scratch.summarize(summarizer, scratch.input(renamed), execution).texts())
          .containsEntry(
              "summary.nt",
              scratch
                  .summarize(summarizer, scratch.input(graph), execution)
                  .texts()
                  .get("summary.nt"));
    }
  }
}
