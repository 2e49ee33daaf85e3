/**
 * Internal. Bisimulation by signature refinement (after Blom and Orzan), touching only what
 * changed.
 *
 * <p>A node's signature is a 128-bit hash of its block's name and of the set of (direction,
 * property, neighbour's block). A round has three supersteps: {@link
 * org.epitome.compute.quotients.bisimulation.Sign}, {@link
 * org.epitome.compute.quotients.bisimulation.Weigh} and {@link
 * org.epitome.compute.quotients.bisimulation.Split}. Only nodes beside one that changed its block
 * are signed again. They differ from the rest of their block, which has no such neighbour and keeps
 * the name. If there is no rest, the part with more than half of the block keeps it, so a block
 * that does not split wakes nobody. Every other part is named by its signature. Nothing in this
 * rule depends on the shards, so neither do the names.
 */
package org.epitome.compute.quotients.bisimulation;
