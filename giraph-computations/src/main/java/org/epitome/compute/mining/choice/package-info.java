/**
 * Internal. Chooses k admitted patterns by their marginal gain in F, and swaps while F rises.
 *
 * <p>The bit vectors stay where they were made: each shard counts what its pieces share, and the
 * master adds the counts up. Only the distances from patterns that are about to be chosen are
 * needed.
 */
package org.epitome.compute.mining.choice;
