package org.epitome.compute.mining.about;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.beam.LabelOrder;
import org.epitome.compute.mining.beam.Seeding;
import org.epitome.compute.mining.labelled.Fragment;
import org.epitome.compute.mining.labelled.Neighbourhood;
import org.epitome.compute.mining.matching.SlotMatches;
import org.epitome.io.graph.Adjacency;

/**
 * The entities of interest by their meaning, which is their set of labels.
 *
 * @param all first those that each bring the most labels that no earlier one has
 */
public record Meanings(List<Meaning> all) {
  private static final int SEEDS_PER_MEANING = 4;

  /**
   * The entities with the same labels.
   *
   * @param example the least id among them
   * @param kinds their edges, by the most telling labels at both ends and the property between
   */
  public record Meaning(
      List<Integer> labels, long entities, int example, Map<List<Integer>, Long> kinds) {
    private Meaning plus(Meaning other) {
      other.kinds.forEach((kind, edges) -> kinds.merge(kind, edges, Long::sum));
      return new Meaning(
          labels, entities + other.entities, Math.min(example, other.example), kinds);
    }

    /** Its largest kinds of edges, which a survey of all edges may pass over. */
    public List<Seeding.Seed> seeds() {
      return kinds.entrySet().stream()
          .map(
              kind ->
                  new Seeding.Seed(
                      kind.getKey().get(0),
                      kind.getKey().get(1),
                      kind.getKey().get(2),
                      kind.getValue()))
          .sorted(
              Comparator.comparingLong((Seeding.Seed seed) -> -seed.edges())
                  .thenComparing(Seeding.Seed::shape))
          .limit(SEEDS_PER_MEANING)
          .toList();
    }
  }

  /** What the shards report, by labels. */
  public record Sighted(Map<List<Integer>, Meaning> byLabels) implements Report<Sighted> {
    @Override
    public Sighted merge(Sighted other) {
      other.byLabels.forEach((labels, meaning) -> byLabels.merge(labels, meaning, Meaning::plus));
      return this;
    }
  }

  /** Orders the first {@code most} by what they add; those without edges come last. */
  public static Meanings of(Sighted sighted, int most) {
    List<Meaning> left = new ArrayList<>(sighted.byLabels.values());
    left.sort(
        Comparator.comparing((Meaning meaning) -> meaning.kinds.isEmpty())
            .thenComparingLong(meaning -> -meaning.entities)
            .thenComparingInt(Meaning::example));
    List<Meaning> ordered = new ArrayList<>();
    Set<Integer> had = new HashSet<>();
    while (ordered.size() < most && !left.isEmpty()) {
      long[] added =
          left.stream()
              .mapToLong(
                  meaning ->
                      meaning.kinds.isEmpty()
                          ? -1
                          : meaning.labels.stream().filter(label -> !had.contains(label)).count())
              .toArray();
      int best =
          IntStream.range(0, added.length)
              .reduce((one, other) -> added[other] > added[one] ? other : one)
              .orElseThrow();
      had.addAll(left.get(best).labels);
      ordered.add(left.remove(best));
    }
    ordered.addAll(left);
    return new Meanings(ordered);
  }

  private static List<Integer> labels(Fragment graph, int slot) {
    return new ArrayList<>(IntList.of(graph.labels().of(slot)));
  }

  /** Reports the meanings {@link Sighted} in the centre of the neighbourhood. */
  public record Sight(LabelOrder order) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Fragment graph = vertex.get(Fragment.class);
      Map<List<Integer>, Meaning> found = new HashMap<>();
      for (int id : vertex.get(Neighbourhood.Centre.class).ids()) {
        int node = graph.ownSlot(id);
        Meaning meaning = new Meaning(labels(graph, node), 1, id, new HashMap<>());
        countKinds(graph, node, true, meaning.kinds);
        countKinds(graph, node, false, meaning.kinds);
        found.merge(meaning.labels, meaning, Meaning::plus);
      }
      vertex.report(new Sighted(found));
    }

    private void countKinds(
        Fragment graph, int node, boolean outgoing, Map<List<Integer>, Long> kinds) {
      Adjacency edges = outgoing ? graph.out() : graph.in();
      Optional<Integer> near = order.best(graph.labels().of(node));
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        Optional<Integer> far = order.best(graph.labels().of(edges.target(edge)));
        if (near.isPresent() && far.isPresent()) {
          List<Integer> kind =
              List.of(
                  (outgoing ? near : far).get(),
                  edges.property(edge),
                  (outgoing ? far : near).get());
          kinds.merge(kind, 1L, Long::sum);
        }
      }
    }
  }

  /** A shard's entities of interest, by slot, and the number of each one's meaning. */
  public record Bearers(int[] slots, int[] meanings) implements ShardValue {
    /** The meanings of those that lie on a matched edge. */
    public BitSet on(SlotMatches matches) {
      BitSet found = new BitSet();
      for (int i = 0; i < slots.length; i++) {
        if (!found.get(meanings[i]) && matches.isOnEdge(slots[i])) {
          found.set(meanings[i]);
        }
      }
      return found;
    }
  }

  /** The step that leaves the {@link Bearers}. */
  public Step announcement() {
    return new Announce(all.stream().map(Meaning::labels).toList());
  }

  private record Announce(List<List<Integer>> labelSets) implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) {
      Map<List<Integer>, Integer> numbers = new HashMap<>();
      labelSets.forEach(labels -> numbers.put(labels, numbers.size()));
      Fragment graph = vertex.get(Fragment.class);
      int[] slots =
          Arrays.stream(vertex.take(Neighbourhood.Centre.class).ids())
              .map(graph::ownSlot)
              .toArray();
      vertex.put(
          new Bearers(
              slots,
              Arrays.stream(slots)
                  .map(slot -> requireNonNull(numbers.get(labels(graph, slot))))
                  .toArray()));
    }
  }
}
