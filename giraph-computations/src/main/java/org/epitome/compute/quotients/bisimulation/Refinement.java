package org.epitome.compute.quotients.bisimulation;

import java.util.BitSet;
import java.util.List;
import org.epitome.compute.bsp.ShardValue;

/**
 * One shard's state between rounds.
 *
 * @param deciding by property, whether its edges count
 * @param open the own data nodes that may yet change; one that is alone in its block never does
 * @param sizes of the blocks whose names fall into this shard's range
 */
record Refinement(List<Side> sides, boolean[] deciding, Waker waker, BitSet open, Sums sizes)
    implements ShardValue {}
