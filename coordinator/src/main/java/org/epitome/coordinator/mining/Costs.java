package org.epitome.coordinator.mining;

import org.epitome.compute.labelled.Census;
import org.epitome.compute.lattice.Bounds;
import org.epitome.compute.lattice.Child;
import org.epitome.compute.lattice.Parent;
import org.epitome.compute.matching.Extensions;
import org.epitome.compute.matching.Shape;

/** Estimates of the nodes and edges that a work unit will visit, and of what it will yield. */
final class Costs {
  /** The extensions between present nodes that a pattern is taken to have. */
  private static final int CLOSING_EXTENSIONS = 8;

  private static final int BYTES_PER_MATCH = 16;
  private static final int BYTES_PER_PATTERN = 2000;

  private final Census census;
  private final Bounds bounds;
  private final long[] extensionsOfLabel;

  Costs(Census census, Bounds bounds, int properties) {
    this.census = census;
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

  /** Matching a pattern from its labels alone. */
  long rematch(Parent parent) {
    Shape shape = parent.shape();
    long visits = 0;
    for (int edge = 0; edge < shape.edgeCount() && bounds.depth() > 0; edge++) {
      for (int node : new int[] {shape.from(edge), shape.to(edge)}) {
        visits += carriers(shape, node) + parent.cost().slots()[node];
      }
    }
    return visits + earlyRounds(shape);
  }

  long extend(Parent parent) {
    Shape shape = parent.shape();
    long volume = 0;
    for (int node = 0; node < shape.nodeCount(); node++) {
      double share = (double) parent.cost().slots()[node] / carriers(shape, node);
      volume += (long) (share * census.labels().get(shape.label(node)).volume());
    }
    return rematch(parent) + volume / 2 + (opens(shape) ? volume : 0);
  }

  long verify(Child child) {
    Shape shape = child.shape();
    int edge = shape.edgeCount() - 1;
    return child.parent().cost().counting()
        + earlyRounds(shape)
        + start(child, shape.from(edge))
        + start(child, shape.to(edge))
        + 4 * child.witnesses();
  }

  /** The memory that all shards together need for a child until its verdict. */
  long bytes(Child child, int shards) {
    long matches = child.parent().cost().matches().total() + child.witnesses();
    return BYTES_PER_MATCH * matches + (long) BYTES_PER_PATTERN * shards;
  }

  private long earlyRounds(Shape shape) {
    long visits = 0;
    for (int node = 0; node < shape.nodeCount() && bounds.depth() > 1; node++) {
      visits += shape.isInner(node) ? 4 * carriers(shape, node) : 0;
    }
    return visits;
  }

  private long start(Child child, int node) {
    long[] inherited = child.parent().cost().slots();
    return node < inherited.length ? inherited[node] : carriers(child.shape(), node);
  }

  private long carriers(Shape shape, int node) {
    return census.labels().get(shape.label(node)).nodes().total();
  }
}
