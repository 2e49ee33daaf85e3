package org.epitome.compute.quotients.refinement;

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
record Refinement(
    Signing signing,
    List<DirectedEdges> sides,
    boolean[] deciding,
    Frontier frontier,
    BitSet open,
    HashTotals sizes)
    implements ShardValue {}
