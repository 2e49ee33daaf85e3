package org.epitome.compute.quotients.cliques;

import java.util.BitSet;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.io.term.Hashes;

/**
 * What decides the block of each node that is grouped by cliques.
 *
 * @param sources the source end of one of its outgoing properties, or -1
 * @param targets the target end of one of its incoming properties, or -1
 * @param generic a hash of its set of generic properties, each with its direction
 */
record Incidence(BitSet members, int[] sources, int[] targets, Hashes generic)
    implements ShardValue {}
