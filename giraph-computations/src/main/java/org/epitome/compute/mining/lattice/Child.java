package org.epitome.compute.mining.lattice;

import org.epitome.compute.mining.matching.Shape;

/**
 * A pattern that is still to be verified.
 *
 * @param shape its parent's, with the new edge last
 * @param witnesses roughly how many edges of the fragments the new one may match
 */
public record Child(Parent parent, Shape shape, Shape canonical, long witnesses) {}
