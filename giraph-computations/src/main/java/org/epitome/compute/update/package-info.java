/**
 * Internal. Merges a change into a stored graph, shard by shard, in three supersteps.
 *
 * <p>The change is a small graph that is cut like the large one, and in both everything is in the
 * order of its hashes: nodes, mirrors, properties and edges. So each list of the new shard is a
 * {@link org.epitome.compute.update.Splice} of the old one, and only what the change names can come
 * or go. Nothing is parsed, hashed or sorted, the work is linear in the shard, and the messages are
 * two numbers for each mirror of the change. No shard stays in memory: its terms only pass by, and
 * its edges are read again for the step that needs them.
 */
package org.epitome.compute.update;
