package org.epitome.compute.bsp;

/**
 * Something that a shard keeps from one superstep to another, and that is part of its checkpoints.
 * A shard has at most one value of a class, and only code that can name the class can reach it.
 */
public interface ShardValue {}
