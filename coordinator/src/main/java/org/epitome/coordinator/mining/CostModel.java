package org.epitome.coordinator.mining;

import org.epitome.compute.mining.labelled.Census;
import org.epitome.compute.mining.lattice.Bounds;
import org.epitome.compute.mining.lattice.Child;
import org.epitome.compute.mining.lattice.Parent;
import org.epitome.compute.mining.matching.Extensions;
import org.epitome.compute.mining.matching.Shape;

/** Estimates of the words and edges that a work unit will visit, and of what it will yield. */
final class CostModel {
  /** The extensions between present nodes that a pattern is taken to have. */
  private static final int CLOSING_EXTENSIONS = 8;

  /** The vectors over the new edge's matches that a child is taken to intersect. */
  private static final int VECTORS_PER_EDGE = 5;

  /** The share of a pattern's edges that it is taken to visit one by one, beyond depth 1. */
  private static final int UNSHARED_PERCENT = 25;

  private final Bounds bounds;
  private final long[] extensionsOfLabel;

  CostModel(Census census, Bounds bounds, int properties) {

    this.bounds = bounds;
    long possible = 2L * properties * census.labels().size();
    extensionsOfLabel =
        census.labels().stream().mapToLong(label -> Math.min(label.reach(), possible)).toArray();
  }

  /** A node of any pattern has no more extensions than the pattern of that node alone. */
  void learn(Parent parent, Extensions found) {
    if (parent.shape().edgeCount() == 0) {
      extensionsOfLabel[parent.shape().label(0)] = found.count();
    }
  }

  long extensionCount(Shape shape) {
    long count = CLOSING_EXTENSIONS;
    for (int node = 0; node < shape.nodeCount() && opens(shape); node++) {
      count += extensionsOfLabel[shape.label(node)];
    }
    return count;
  }

  private boolean opens(Shape shape) {
    return shape.size() + 2 <= bounds.maxSize();
  }

  long extend(Parent parent) {
    return withRounds(parent.cost().visits()) + extensionCount(parent.shape());
  }

  long verify(Child child) {
    long words = 1 + child.witnesses() / Long.SIZE;
    // The first pattern to use a vector pays for making it, and the first levels have most such.
    long making =
        (VECTORS_PER_EDGE * child.witnesses())
            >> Math.min(63, 3 * child.parent().shape().edgeCount());
    return making + withRounds(child.parent().cost().visits() + VECTORS_PER_EDGE * words);
  }

  /** At depth 1 all patterns draw on the same few conditions. Deeper ones bring their own. */
  private long withRounds(long words) {
    return words + Math.max(0, bounds.depth() - 1) * words * Long.SIZE * UNSHARED_PERCENT / 100;
  }
}
