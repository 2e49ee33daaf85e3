package org.epitome.compute.lattice;

import org.epitome.compute.matching.Measure;
import org.epitome.compute.matching.Shape;

/**
 * A pattern that is still to be extended.
 *
 * @param shape with its nodes and edges in the order in which they were added
 * @param dealt whether one shard verified it alone
 */
public record Parent(Shape shape, Measure.Cost cost, boolean dealt) {}
