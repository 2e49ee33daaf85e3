/**
 * Internal. The labelled graph that patterns are matched in, cut into one {@link
 * org.epitome.compute.mining.labelled.Fragment} per shard.
 *
 * <p>Labelling, contraction, partitioning and copying all end alike: shards send nodes and edges to
 * their new holders, which build a fragment of what arrives.
 */
package org.epitome.compute.mining.labelled;
