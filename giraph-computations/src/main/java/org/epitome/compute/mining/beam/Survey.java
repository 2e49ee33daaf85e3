package org.epitome.compute.mining.beam;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.IntStream;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.labelled.Fragment;
import org.epitome.compute.mining.matching.PropertyCells;
import org.epitome.io.graph.Adjacency;

/**
 * The edges of each property: how many, the labels at their ends, and which properties they double.
 */
public final class Survey implements Report<Survey> {
  private final long[] edges;
  // By end and label, the edges with that label there, and a hash of the set of them.
  private final KeyedSums labelled;
  private final KeyedSums hashes;
  // By end and property, the edges beside which runs one with that property, begun at that end.
  private final KeyedSums doubled;

  private Survey(long[] edges, KeyedSums labelled, KeyedSums hashes, KeyedSums doubled) {
    this.edges = edges;
    this.labelled = labelled;
    this.hashes = hashes;
    this.doubled = doubled;
  }

  private static long key(int property, boolean source, int number) {
    return Adjacency.pack(2 * property + (source ? 0 : 1), number);
  }

  @Override
  public Survey merge(Survey other) {
    Arrays.setAll(edges, property -> edges[property] + other.edges[property]);
    return new Survey(
        edges,
        labelled.plus(other.labelled),
        hashes.plus(other.hashes),
        doubled.plus(other.doubled));
  }

  int propertyCount() {
    return edges.length;
  }

  long edges(int property) {
    return edges[property];
  }

  /** No fewer than the kinds of edges that occur. */
  public long kindBound() {
    return IntStream.range(0, edges.length)
        .mapToLong(property -> places(property, true).count() * places(property, false).count())
        .sum();
  }

  private IntStream places(int property, boolean source) {
    return IntStream.range(
        labelled.first(key(property, source, 0)),
        labelled.first(key(property, source, Integer.MAX_VALUE)));
  }

  /**
   * The labels at one end of a property's edges, the most frequent there first. Of those on the
   * same edges it keeps the most telling.
   */
  int[] labels(int property, boolean source, LabelOrder order, int most) {
    Set<Long> seen = new HashSet<>();
    return places(property, source)
        .boxed()
        .sorted(
            Comparator.comparingLong((Integer at) -> -labelled.sums()[at])
                .thenComparingInt(at -> order.rank((int) labelled.keys()[at])))
        .filter(at -> seen.add(hashes.sums()[at]))
        .limit(most)
        .mapToInt(at -> (int) labelled.keys()[at])
        .toArray();
  }

  /**
   * Whether nine in ten edges of one of two properties have an edge of the other between the same
   * nodes, running the same way or the opposite one.
   */
  boolean echo(int one, int other, boolean sameWay) {
    long both = doubled.get(key(one, sameWay, other));
    return both > 0 && 10 * both >= 9 * Math.min(edges[one], edges[other]);
  }

  /** Reports the survey. */
  public record Take(int propertyCount, int labelCount, int depth) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      PropertyCells cells = PropertyCells.outgoing(vertex, depth, propertyCount);
      long[] edges = new long[propertyCount];
      EndCounter counter = new EndCounter(labelCount);
      for (int property = 0; property < propertyCount; property++) {
        for (boolean source : new boolean[] {true, false}) {
          for (int cell = cells.start(property); cell < cells.end(property); cell++) {
            long hash = HashCommon.murmurHash3(Adjacency.pack(vertex.index() + 1, cell));
            counter.add(
                source ? cells.nearLabels(cell) : cells.farLabels(cell), cells.size(cell), hash);
            edges[property] += source ? cells.size(cell) : 0;
          }
          counter.flush(property, source);
        }
      }
      vertex.report(
          new Survey(
              edges,
              KeyedSums.of(counter.labelled),
              KeyedSums.of(counter.hashes),
              doubled(vertex.get(Fragment.class))));
    }

    private static KeyedSums doubled(Fragment graph) {
      Adjacency out = graph.out();
      Long2LongOpenHashMap counts = new Long2LongOpenHashMap();
      // Chains a node's outgoing edges by their target. Edges of earlier nodes end a chain.
      int[] lastTo = new int[graph.slotCount()];
      Arrays.fill(lastTo, -1);
      int[] before = new int[out.edgeCount()];
      for (int node = 0; node < graph.nodeCount(); node++) {
        for (int edge = out.start(node); edge < out.end(node); edge++) {
          before[edge] = lastTo[out.target(edge)];
          lastTo[out.target(edge)] = edge;
        }
        for (boolean sameWay : new boolean[] {true, false}) {
          Adjacency side = sameWay ? out : graph.in();
          for (int edge = side.start(node); edge < side.end(node); edge++) {
            for (int twin = lastTo[side.target(edge)];
                twin >= out.start(node);
                twin = before[twin]) {
              if (!sameWay || twin != edge) {
                counts.addTo(key(out.property(twin), sameWay, side.property(edge)), 1);
              }
            }
          }
        }
      }
      return KeyedSums.of(counts);
    }
  }

  /** Counts in arrays for one end of one property at a time. */
  private static final class EndCounter {
    private final Long2LongOpenHashMap labelled = new Long2LongOpenHashMap();
    private final Long2LongOpenHashMap hashes = new Long2LongOpenHashMap();
    private final long[] edgesOfLabel;
    private final long[] hashOfLabel;
    private final IntArrayList touched = new IntArrayList();

    EndCounter(int labelCount) {
      edgesOfLabel = new long[labelCount];
      hashOfLabel = new long[labelCount];
    }

    void add(int[] labels, int edges, long hash) {
      for (int label : labels) {
        if (edgesOfLabel[label] == 0) {
          touched.add(label);
        }
        edgesOfLabel[label] += edges;
        hashOfLabel[label] += hash;
      }
    }

    void flush(int property, boolean source) {
      while (!touched.isEmpty()) {
        int label = touched.popInt();
        labelled.put(key(property, source, label), edgesOfLabel[label]);
        hashes.put(key(property, source, label), hashOfLabel[label]);
        edgesOfLabel[label] = 0;
        hashOfLabel[label] = 0;
      }
    }
  }
}
