/**
 * Internal. d-matching: which nodes and edges of the labelled graph a pattern describes.
 *
 * <p>A pattern is matched in one of two ways, by the same code. <i>Spread</i>: every shard refines
 * it on its own fragment, and the shards exchange the border after each round. <i>Dealt</i>: one
 * shard does it all on its {@link org.epitome.compute.labelled.Copy}.
 */
package org.epitome.compute.matching;
