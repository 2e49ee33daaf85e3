package org.epitome.compute.mining.matching;

import java.util.Arrays;
import org.epitome.compute.mining.labelled.CountSpread;
import org.epitome.io.term.Hash128;

/**
 * What a pattern matches, on one shard or summed over all.
 *
 * @param nodes by pattern node, the RDF nodes that it matches
 * @param edges by pattern edge, the triples that it matches
 * @param base a hash of the base nodes. Equal sets that were found on different copies may differ
 *     in it
 */
public record Measure(
    long[] nodes,
    long[] edges,
    long baseNodes,
    long baseEdges,
    Hash128 base,
    Cost cost,
    Footing footing) {

  /**
   * What it took in the fragments, whatever their weights.
   *
   * @param matches those of all pattern nodes
   * @param visits the words of bit vectors that were intersected
   * @param bytes the size of the base nodes' bit vector
   */
  public record Cost(CountSpread matches, long visits, long bytes) {
    Cost plus(Cost other) {
      return new Cost(matches.plus(other.matches), visits + other.visits, bytes + other.bytes);
    }
  }

  Measure plus(Measure other) {
    return new Measure(
        sum(nodes, other.nodes),
        sum(edges, other.edges),
        baseNodes + other.baseNodes,
        baseEdges + other.baseEdges,
        base.plus(other.base),
        cost.plus(other.cost),
        footing.plus(other.footing));
  }

  Measure with(Footing found) {
    return new Measure(nodes, edges, baseNodes, baseEdges, base, cost, found);
  }

  static long[] sum(long[] one, long[] other) {
    long[] sums = new long[one.length];
    Arrays.setAll(sums, i -> one[i] + other[i]);
    return sums;
  }

  /** The nodes plus the edges of the base graph. */
  public long baseSize() {
    return baseNodes + baseEdges;
  }

  /** Whether this is a d-summary whose base graph has at least so many nodes and edges. */
  public boolean isSummaryOf(long leastBase) {
    return baseSize() >= leastBase && hasNoZero(nodes) && hasNoZero(edges);
  }

  private static boolean hasNoZero(long[] counts) {
    for (long count : counts) {
      if (count == 0) {
        return false;
      }
    }
    return true;
  }
}
