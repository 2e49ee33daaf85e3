package org.epitome.compute.quotients.roles;

import org.epitome.compute.bsp.ShardValue;
import org.epitome.io.term.Hashes;

/**
 * What each own node of a shard stands for in the summary; during refinement, each slot. A schema
 * node's colour is the hash of its term. A data node's is the name of its block, a hash of what the
 * block's nodes have in common; so it does not depend on any order, label or number of shards.
 */
public record Colouring(Hashes colours) implements ShardValue {}
