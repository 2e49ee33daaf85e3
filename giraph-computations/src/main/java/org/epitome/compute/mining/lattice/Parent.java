package org.epitome.compute.mining.lattice;

import org.epitome.compute.mining.matching.Measure;
import org.epitome.compute.mining.matching.Shape;

/**
 * A pattern that is still to be extended.
 *
 * @param shape with its nodes and edges in the order in which they were added
 * @param dealt whether one shard verified it alone
 */
public record Parent(Shape shape, Measure.Cost cost, boolean dealt) {}
