package org.epitome.compute.bisimulation;

import java.util.BitSet;
import java.util.List;

/**
 * One shard's state between rounds.
 *
 * @param deciding by property, whether its edges count
 * @param awake the own nodes to sign in the next round
 * @param settled the own nodes that are alone in their block, which can never change again
 * @param sizes of the blocks whose names fall into this shard's range
 */
record Refinement(List<Side> sides, boolean[] deciding, BitSet awake, BitSet settled, Sums sizes) {}
