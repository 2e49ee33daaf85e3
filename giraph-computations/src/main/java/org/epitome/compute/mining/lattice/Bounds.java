package org.epitome.compute.mining.lattice;

/**
 * What makes a pattern a candidate, and how many there may be.
 *
 * @param leastBase the fewest nodes and edges of a base graph with enough support
 */
public record Bounds(int depth, int maxSize, long leastBase, int maxCandidates) {
  /** The smallest count whose share of {@code graphSize} is at least {@code support}. */
  public static long leastBase(double support, long graphSize) {
    long count = Math.max(0, (long) (support * graphSize) - 1);
    while ((double) count / graphSize < support) {
      count++;
    }
    return count;
  }
}
