/**
 * Internal. Chooses k candidates that are informative and far apart, by taking the best remaining
 * pair again and again (the greedy rule for max-sum diversification).
 *
 * <p>Few of the pairs need a distance. Candidates with the same base nodes share theirs, and a pair
 * is passed over if even the greatest distance would not lift it among the best.
 */
package org.epitome.compute.mining.diversity;
