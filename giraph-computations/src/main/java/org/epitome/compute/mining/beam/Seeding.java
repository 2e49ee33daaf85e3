package org.epitome.compute.mining.beam;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.lattice.Bounds;
import org.epitome.compute.mining.matching.Shape;

/**
 * Picks each property's largest kinds of edges that are far from each other, one a round. After a
 * pick the shards count what every other kind shares with it, which rules its near synonyms out.
 */
public final class Seeding {
  /** The size of a pattern with one edge between two nodes. */
  public static final int ONE_EDGE = 3;

  private static final int MOST_PROPERTIES = 1024;
  private static final int MOST_LABELS = 32;

  /** Every property gets so many picks, frequent or not, and they all become branches. */
  private static final int FIRST_ROUNDS = 4;

  private static final int LEAST_SEEDS = 200;
  private static final int SEEDS_PER_PATTERN = 4;

  /** The edges with a property from one label to another. */
  public record Seed(int source, int property, int target, long edges) {
    public Shape shape() {
      return new Shape(new int[] {source, target}, new int[] {0, property, 1});
    }
  }

  /** The kinds of one property; those that are ruled out have no edges left here. */
  private static final class Kinds {
    private final int property;
    private final int[] sources;
    private final int[] targets;
    private long[] edges = {};
    private Seed last;

    Kinds(int property, Survey survey, LabelOrder order) {
      this.property = property;
      sources = survey.labels(property, true, order, MOST_LABELS);
      targets = survey.labels(property, false, order, MOST_LABELS);
      last = new Seed(CountKinds.ANY, property, CountKinds.ANY, 0);
    }

    /** Takes what each kind shares with the last pick, or at first all its edges. */
    Optional<Seed> pick(long[] shared, LabelOrder order) {
      if (last.edges == 0) {
        edges = shared;
      } else {
        // Too near is a Jaccard similarity above a half.
        Arrays.setAll(edges, kind -> 3 * shared[kind] > edges[kind] + last.edges ? 0 : edges[kind]);
      }
      Optional<Seed> next =
          IntStream.range(0, edges.length)
              .filter(kind -> edges[kind] > 0)
              .mapToObj(
                  kind ->
                      new Seed(
                          sources[kind / targets.length],
                          property,
                          targets[kind % targets.length],
                          edges[kind]))
              .min(
                  Comparator.comparingLong((Seed seed) -> -seed.edges)
                      .thenComparingLong(seed -> order.rank(seed.shape())));
      last = next.orElse(last);
      return next;
    }
  }

  private final LabelOrder order;
  private final Bounds bounds;
  private final int propertyCount;
  private final int wanted;
  private final List<Seed> seeds = new ArrayList<>();
  private final List<Seed> early = new ArrayList<>();
  private List<Kinds> open;
  private int round;

  /** For a choice of {@code count} patterns. */
  public Seeding(Survey survey, LabelOrder order, Bounds bounds, int count) {
    this.order = order;
    this.bounds = bounds;
    propertyCount = survey.propertyCount();
    wanted = Math.max(LEAST_SEEDS, SEEDS_PER_PATTERN * count);
    open =
        IntStream.range(0, propertyCount)
            .filter(property -> survey.edges(property) > 0)
            .boxed()
            .sorted(Comparator.comparingLong(property -> -survey.edges(property)))
            .limit(MOST_PROPERTIES)
            .map(property -> new Kinds(property, survey, order))
            .toList();
  }

  public boolean isOver() {
    return open.isEmpty() || (round >= FIRST_ROUNDS && seeds.size() >= wanted);
  }

  /** The step of the next round. */
  public Step question() {
    List<CountKinds.Table> tables =
        open.stream()
            .map(
                kinds ->
                    new CountKinds.Table(
                        kinds.property,
                        kinds.sources,
                        kinds.targets,
                        kinds.last.source,
                        kinds.last.target))
            .toList();
    return new CountKinds(tables, propertyCount, order.ranks().length, bounds.depth());
  }

  public void take(CountKinds.KindCounts counts) {
    round++;
    List<Kinds> stillOpen = new ArrayList<>();
    for (int i = 0; i < open.size(); i++) {
      Seed seed = open.get(i).pick(counts.edges()[i], order).orElse(null);
      if (seed != null && round <= FIRST_ROUNDS) {
        early.add(seed);
      }
      if (seed != null && mayBeFrequent(seed)) {
        seeds.add(seed);
      }
      if (seed != null && (round < FIRST_ROUNDS || mayBeFrequent(seed))) {
        stillOpen.add(open.get(i));
      }
    }
    open = stillOpen;
  }

  /** An edge brings two nodes, and at depth 0 an admitted pattern as many again. */
  private boolean mayBeFrequent(Seed seed) {
    return (bounds.depth() == 0 ? 5 : 3) * seed.edges >= bounds.leastBase();
  }

  /** The picks that may have enough support. */
  public List<Seed> seeds() {
    return seeds;
  }

  /** The first picks of each property, however rare. */
  public List<Seed> early() {
    return early;
  }
}
