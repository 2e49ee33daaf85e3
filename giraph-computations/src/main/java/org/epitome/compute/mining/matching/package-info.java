/**
 * Internal. d-matching: which nodes and edges of the labelled graph a pattern describes.
 *
 * <p>A pattern node's matches are the carriers of its label that meet one {@link
 * org.epitome.compute.mining.matching.Condition} for each of its edges. Patterns share most of
 * their conditions, a child with its parent above all, so each is worked out once, as a bit vector
 * over nodes and over edges. Verifying a pattern then intersects vectors and never walks the graph.
 *
 * <p>A pattern is matched in one of two ways, by the same code. <i>Spread</i>: every shard works on
 * its own fragment, and the shards exchange the border of each new condition. <i>Dealt</i>: one
 * shard does it all on its {@link org.epitome.compute.mining.labelled.SubgraphCopy}.
 */
package org.epitome.compute.mining.matching;
