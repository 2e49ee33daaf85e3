package org.epitome.compute.mining.matching;

import java.util.BitSet;
import java.util.List;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;

/** Reports how many nodes lie on an edge that one of some prepared patterns matches. */
public record CountCovered(List<Shape> patterns, int depth) implements Step {
  /** That number. */
  public record Covered(long nodes) implements Report<Covered> {
    @Override
    public Covered merge(Covered other) {
      return new Covered(nodes + other.nodes);
    }
  }

  @Override
  public void compute(ShardVertex vertex) {
    BitSet covered = new BitSet();
    for (Shape pattern : patterns) {
      SlotMatches matches = SlotMatches.of(vertex, depth, pattern);
      for (int node = 0; node < pattern.nodeCount(); node++) {
        matches
            .own(node)
            .filter(slot -> !covered.get(slot) && matches.isOnEdge(slot))
            .forEach(covered::set);
      }
    }
    vertex.report(new Covered(covered.cardinality()));
  }
}
