package org.epitome.compute.semantic.embedding;

/**
 * Everything besides the data that decides an embedding.
 *
 * @param walks how many pass through each predicate
 */
public record Training(long seed, int dimensions, int walks) {}
