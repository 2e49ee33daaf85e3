/**
 * Internal. The vertex-program interface and its binding to Giraph.
 *
 * <p>One Giraph vertex holds a whole shard of nodes in primitive arrays. In each superstep the
 * master broadcasts a {@link org.epitome.compute.bsp.Step} and every vertex runs it. Shards share
 * no memory: they talk through batched messages, and to the master through a {@link
 * org.epitome.compute.bsp.Tally}. So a program is the same on one worker and on many.
 */
package org.epitome.compute.bsp;
