package org.epitome.api;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Sets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.SmallFiles;
import org.epitome.io.term.Vocabulary;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;
import org.epitome.testing.Scratch;
import org.epitome.testing.SummaryTwin;
import org.epitome.testing.WrittenSummary;
import org.junit.jupiter.api.Test;

/** Random sequences of changes, against a set of triples that is changed one by one. */
class UpdaterPropertiesTest {
  @Property(tries = 20, seed = "1")
  void anUpdatedGraphHasTheBytesOfALoad(@ForAll long seed) throws Exception {
    int shards = 1 + Math.floorMod(seed, 6);
    follow(seed, shards, TestExecutions.stepping(shards), List.of());
  }

  @Property(tries = 100, seed = "3")
  @Tag("slow")
  void soHaveManyMore(@ForAll long seed) throws Exception {
    anUpdatedGraphHasTheBytesOfALoad(seed);
  }

  @Property(tries = 8, seed = "2")
  @Tag("slow")
  void everyKindOfSummaryIsThatOfTheChangedRdf(@ForAll long seed) throws Exception {
    follow(seed, 3, TestExecutions.stepping(3), List.of(Kind.values()));
  }

  @Test
  void soItIsOnGiraphWithOneAndWithThreeWorkers() throws Exception {
    follow(11, 4, TestExecutions.giraph(1, 2), List.of());
    follow(12, 5, TestExecutions.giraph(3, 1), List.of());
  }

  @Test
  void soItIsWhereMostOfALargeShardStays() throws Exception {
    Random random = new Random(1);
    Set<Fact> graph = new LinkedHashSet<>();
    while (graph.size() < 30_000) {
      graph.add(
          fact(
              "n" + random.nextInt(20_000),
              "p" + random.nextInt(400),
              "n" + random.nextInt(20_000)));
    }
    List<Fact> all = List.copyOf(graph);
    try (Scratch scratch = new Scratch()) {
      Path stored = load(scratch, all.subList(60, all.size()), 2);
      Updater.create()
          .add(scratch.input(all.subList(0, 60)))
          .remove(scratch.input(all.subList(29_940, all.size())))
          .run(Input.of(stored), Output.to(stored).overwrite(true), TestExecutions.stepping(2));
      assertThat(files(stored)).isEqualTo(files(load(scratch, all.subList(0, 29_940), 2)));
    }
  }

  @Test
  void aRemovalSplitsAClique() throws Exception {
    Fact bridge = fact("both", "q", "x");
    List<Fact> graph =
        List.of(fact("a", "p", "y"), fact("b", "q", "z"), fact("both", "p", "y"), bridge);
    // Sources of p and q, and targets of each; then the sources part.
    assertBlocks(graph, bridge, 3, 4);
  }

  @Test
  void aRemovalTurnsASchemaNodeIntoADataNode() throws Exception {
    Fact typing = new Fact(Fact.iri("a"), Vocabulary.TYPE, Fact.iri("C"));
    assertBlocks(List.of(typing, fact("a", "p", "C")), typing, 1, 2);
  }

  private static void assertBlocks(List<Fact> graph, Fact removed, long before, long after)
      throws Exception {
    Execution execution = TestExecutions.stepping(3);
    Summarizer strong = Summarizer.of(Kind.STRONG);
    try (Scratch scratch = new Scratch()) {
      Path stored = load(scratch, graph, 3);
      Input input = Input.of(stored);
      assertThat(strong.run(input, Output.to(scratch.fresh("")), execution).blocks())
          .isEqualTo(before);
      Updater.create()
          .remove(scratch.input(List.of(removed)))
          .run(input, Output.to(stored).overwrite(true), execution);
      assertThat(strong.run(input, Output.to(scratch.fresh("")), execution).blocks())
          .isEqualTo(after);
      List<Fact> rest = graph.stream().filter(fact -> !fact.equals(removed)).toList();
      assertSummaries(scratch, stored, rest, List.of(Kind.values()), new Random(1));
    }
  }

  private static Fact fact(String subject, String property, String object) {
    return new Fact(Fact.iri(subject), Fact.iri(property), Fact.iri(object));
  }

  private static void follow(long seed, int shards, Execution execution, List<Kind> kinds)
      throws Exception {
    Random random = new Random(seed);
    // Summaries are compared with a twin that knows no labels of Epitome's.
    boolean blank = kinds.isEmpty();
    Set<Fact> graph = new LinkedHashSet<>(facts(random, blank));
    try (Scratch scratch = new Scratch()) {
      Path stored = load(scratch, graph, shards);
      for (int step = 0; step < 3; step++) {
        Set<Fact> before = Set.copyOf(graph);
        Set<String> absent = new TreeSet<>();
        Updater updater = change(scratch, graph, facts(random, blank), absent, random);
        Path next = random.nextBoolean() ? stored : scratch.fresh("");
        UpdatedGraph updated =
            updater.run(Input.of(stored), Output.to(next).overwrite(true), execution);
        stored = next;

        assertThat(files(stored)).isEqualTo(files(load(scratch, graph, shards)));
        assertThat(updated.absent()).containsExactlyElementsOf(absent);
        assertThat(updated.added()).isEqualTo(Sets.difference(graph, before).size());
        assertThat(updated.removed()).isEqualTo(Sets.difference(before, graph).size());
        assertSummaries(scratch, stored, List.copyOf(graph), kinds, random);
      }
    }
  }

  private static List<Fact> facts(Random random, boolean blank) {
    return RandomGraphs.graph(random.nextLong()).stream()
        .map(Fact::toString)
        .map(line -> blank ? line.replaceAll("<http://example.org/node(1\\d?)>", "_:b$1") : line)
        .map(Fact::parse)
        .toList();
  }

  /** Makes random changes to the set, and returns the updater that is to do the same. */
  private static Updater change(
      Scratch scratch, Set<Fact> graph, List<Fact> others, Set<String> absent, Random random)
      throws IOException {
    List<Fact> pool = Stream.concat(graph.stream(), others.stream()).distinct().toList();
    List<Fact> removed = some(pool, random);
    List<Fact> added = some(pool, random);
    removed.stream().filter(fact -> !graph.remove(fact)).forEach(f -> absent.add(printed(f)));
    graph.addAll(added);
    Updater updater = Updater.create();
    for (int patches = random.nextInt(3); patches > 0 && !pool.isEmpty(); patches--) {
      List<String> rows = patch(graph, pool, absent, random);
      updater.patch(Input.of(Files.write(scratch.fresh(".rdfp"), rows)));
    }
    return updater.add(input(scratch, added)).remove(input(scratch, removed));
  }

  private static List<String> patch(
      Set<Fact> graph, List<Fact> pool, Set<String> absent, Random random) {
    List<String> rows = new ArrayList<>();
    for (int parts = random.nextInt(4); parts > 0; parts--) {
      String end = List.of("", "TC .", "TA .").get(random.nextInt(3));
      rows.add(end.isEmpty() ? "" : "TX .");
      for (int count = random.nextInt(12); count > 0; count--) {
        Fact fact = pool.get(random.nextInt(random.nextBoolean() ? 1 : pool.size()));
        boolean adds = random.nextBoolean();
        rows.add((adds ? "A " : "D ") + printed(fact));
        if (end.equals("TA .")) {
          continue;
        }
        if (adds) {
          graph.add(fact);
        } else if (!graph.remove(fact)) {
          absent.add(printed(fact));
        }
      }
      rows.add(end);
    }
    return rows;
  }

  private static List<Fact> some(List<Fact> pool, Random random) {
    double share = List.of(0.0, 0.05, 0.3, 0.6, 1.0).get(random.nextInt(5));
    return pool.stream().filter(fact -> random.nextDouble() < share).toList();
  }

  private static String printed(Fact fact) {
    return fact.toString().replace("_:", "_:f0_");
  }

  private static Input input(Scratch scratch, List<Fact> facts) throws IOException {
    return scratch.input(facts.stream().map(fact -> Fact.parse(printed(fact))).toList());
  }

  private static void assertSummaries(
      Scratch scratch, Path stored, List<Fact> graph, List<Kind> kinds, Random random)
      throws Exception {
    Execution execution = TestExecutions.stepping(2);
    for (Kind kind : kinds) {
      SummaryTwin.Options options = SummaryTwin.Options.random(kind, random);
      WrittenSummary summary = scratch.summarize(options.summarizer(), Input.of(stored), execution);
      summary.assertMatches(new SummaryTwin(graph, options));
      assertThat(summary.texts())
          .isEqualTo(
              scratch.summarize(options.summarizer(), scratch.input(graph), execution).texts());
    }
  }

  private static Path load(Scratch scratch, Collection<Fact> facts, int shards) throws Exception {
    Path folder = scratch.fresh("");
    Loader.create()
        .shards(shards)
        .run(scratch.input(facts), Output.to(folder), Execution.embedded().threads(1));
    return folder;
  }

  private static Map<String, String> files(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    for (Location file : new LocalLocation(folder).list()) {
      contents.put(file.name(), new String(SmallFiles.read(file), ISO_8859_1));
    }
    return contents;
  }
}
