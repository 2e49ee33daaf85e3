package org.epitome.compute.lattice;

import org.epitome.compute.matching.Shape;

/**
 * A pattern that is still to be verified.
 *
 * @param shape its parent's, with the new edge last
 * @param witnesses how many edges of the fragments suggested the new one
 */
public record Child(Parent parent, Shape shape, Shape canonical, long witnesses) {}
