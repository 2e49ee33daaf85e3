package org.epitome.compute.mining.lattice;

import org.epitome.compute.mining.labelled.Census;
import org.epitome.compute.mining.labelled.CountSpread;
import org.epitome.compute.mining.matching.Measure;
import org.epitome.compute.mining.matching.Shape;

/**
 * A pattern that is still to be extended.
 *
 * @param shape with its nodes and edges in the order in which they were added
 * @param dealt whether one shard verified it alone
 */
public record Parent(Shape shape, Measure.Cost cost, boolean dealt) {
  /** The pattern of one node. */
  public static Parent of(int label, Census census) {
    CountSpread nodes = census.labels().get(label).nodes();
    return new Parent(
        Shape.of(label), new Measure.Cost(nodes, 1 + nodes.total() / Long.SIZE, 0), false);
  }
}
