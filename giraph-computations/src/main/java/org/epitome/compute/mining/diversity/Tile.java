package org.epitome.compute.mining.diversity;

/** A work unit of diversification: the pairs of a range of groups with a range of later ones. */
public record Tile(int firstRow, int endRow, int firstColumn, int endColumn) {}
