package org.epitome.compute.mining.labelled;

import org.epitome.compute.bsp.ShardValue;

/** For each RDF node of a shard, the id of the labelled node that stands for it, or -1. */
public record LabelledIds(int[] idOfNode) implements ShardValue {}
