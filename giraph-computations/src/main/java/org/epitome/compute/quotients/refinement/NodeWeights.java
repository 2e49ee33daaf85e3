package org.epitome.compute.quotients.refinement;

import org.epitome.compute.bsp.ShardValue;

/** How many nodes each own node stands for, where the graph is itself a summary. Else each is 1. */
public record NodeWeights(long[] ofNode) implements ShardValue {}
