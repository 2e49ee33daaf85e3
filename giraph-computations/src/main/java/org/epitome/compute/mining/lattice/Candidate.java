package org.epitome.compute.mining.lattice;

import org.epitome.compute.mining.matching.Shape;
import org.epitome.io.term.Hash128;

/**
 * A pattern that may be chosen.
 *
 * @param number its place in the order of discovery
 * @param shape in canonical form
 * @param base a hash of the set of its base nodes
 * @param bytes the size of that set's bit vector
 */
public record Candidate(
    int number, Shape shape, long baseNodes, long baseEdges, Hash128 base, long bytes) {

  /** Its informativeness, times the graph's size and the size bound. */
  public long mass() {
    return (baseNodes + baseEdges) * shape.size();
  }
}
