package org.epitome.query.across;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.apache.jena.query.Query;
import org.epitome.api.Input;
import org.epitome.api.Miner;
import org.epitome.api.Output;
import org.epitome.api.TestExecutions;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.Location;
import org.epitome.query.blocks.SummaryRoute;
import org.epitome.query.graph.Data;
import org.epitome.query.sparql.Route;
import org.epitome.query.summary.OfferedSummary;
import org.epitome.query.testing.Answers;
import org.epitome.query.testing.RandomQueries;
import org.epitome.query.testing.Summarized;
import org.epitome.query.testing.Yardsticks;
import org.epitome.query.views.ViewRoute;
import org.epitome.testing.Fact;
import org.epitome.testing.RandomGraphs;
import org.epitome.testing.Scratch;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Random graphs, cut into three that overlap, against other engines on the whole. */
class RandomUnionsTest {
  private static final int GRAPHS = 3;
  private static final int QUERIES = 40;

  @Test
  void answersAreThoseOnTheUnion() throws Exception {
    check(0, 4);
  }

  @Test
  @Tag("slow")
  void answersAreThoseOnManyMoreUnions() throws Exception {
    check(4, Long.getLong("epitome.seeds", 60));
  }

  private static void check(long firstSeed, long endSeed) throws Exception {
    int answeredInPart = 0;
    for (long seed = firstSeed; seed < endSeed; seed++) {
      try (Scratch scratch = new Scratch()) {
        answeredInPart += check(seed, scratch);
      }
    }
    assertThat(answeredInPart)
        .as("queries with answers for which some graph was not read")
        .isGreaterThan((int) (endSeed - firstSeed) * QUERIES / 20);
  }

  private static int check(long seed, Scratch scratch) throws Exception {
    Random random = new Random(seed);
    List<Fact> facts = List.copyOf(new LinkedHashSet<>(RandomGraphs.graph(seed)));
    List<Location> files = new ArrayList<>();
    List<Route> folders = new ArrayList<>();
    for (List<Fact> graph : cut(facts, random)) {
      Path file = Fact.write(graph, scratch.fresh(".nt"));
      files.add(new LocalLocation(file));
      folders.add(folderOf(Input.of(file), random, scratch));
    }
    Collections.shuffle(folders, random);
    RandomQueries queries = new RandomQueries(seed, facts);
    int answeredInPart = 0;
    for (int i = 0; i < QUERIES; i++) {
      Query query = i % 3 == 0 ? queries.next() : queries.nextSmall();
      List<String> warnings = new ArrayList<>();
      Route across =
          new AcrossRoute(folders, files, ReadOptions.DEFAULT, warnings::add, ofReading -> {});
      Data union = Answers.data(facts);
      Data unread = Data.lazy(() -> union.graph().flat(), Optional.empty());
      List<String> answers = Answers.by(across, query, unread);
      assertThat(warnings).isEmpty();
      assertThat(answers)
          .as("seed %d: %s", seed, query)
          .isEqualTo(Answers.by(Route.PLAIN, query, union));
      Yardsticks.confirm(answers, query, facts);
      answeredInPart += answers.isEmpty() || unread.isRead() ? 0 : 1;
    }
    return answeredInPart;
  }

  /** Mostly by property, and types by class; some triples go to a second graph too. */
  private static List<List<Fact>> cut(List<Fact> facts, Random random) {
    List<List<Fact>> graphs = Stream.<List<Fact>>generate(ArrayList::new).limit(GRAPHS).toList();
    long salt = random.nextLong();
    for (Fact fact : facts) {
      String key = fact.object().contains("Class") ? fact.object() : fact.property();
      graphs.get(new Random(salt + 7919L * key.hashCode()).nextInt(GRAPHS)).add(fact);
      if (random.nextInt(12) == 0) {
        graphs.get(random.nextInt(GRAPHS)).add(fact);
      }
    }
    return graphs;
  }

  private static Route folderOf(Input input, Random random, Scratch scratch) throws Exception {
    Path folder = scratch.fresh("");
    if (random.nextBoolean()) {
      Summarized.anySummarizer(random.nextLong())
          .run(input, Output.to(folder), TestExecutions.stepping(2));
      return new SummaryRoute(new OfferedSummary(new LocalLocation(folder)));
    }
    Miner miner = Miner.create().maxSize(4).extents(random.nextBoolean());
    if (random.nextBoolean()) {
      miner.typeProperties(RandomGraphs.INSTANCE_OF);
    }
    miner.run(input, Output.to(folder), TestExecutions.stepping(2));
    return ViewRoute.open(new LocalLocation(folder));
  }
}
