/**
 * Internal. Partition refinement by signatures (after Blom and Orzan), touching only what changed.
 * What a node's signature is, a {@link org.epitome.compute.quotients.refinement.Signer} says.
 *
 * <p>A round has three supersteps: {@link org.epitome.compute.quotients.refinement.SignNodes},
 * {@link org.epitome.compute.quotients.refinement.CountParts} and {@link
 * org.epitome.compute.quotients.refinement.SplitBlocks}. Only nodes beside one that changed its
 * block are signed again. Those whose signature changed differ from the rest of their block, which
 * keeps the name. If there is no rest, the part with more than half of the block keeps it, so a
 * block that does not split wakes nobody. Every other part is named by a 128-bit hash of its block
 * and its signature. Nothing in this rule depends on the shards, so neither do the names.
 */
package org.epitome.compute.quotients.refinement;
