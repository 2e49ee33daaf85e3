/**
 * Internal. Embeds a graph's predicates, by the random walks that pass through them or by their
 * words. Either way a predicate is paired with its contexts, and skip-gram learns from the pairs.
 * Every random choice is a function of the seed and of term hashes, never of a shard's numbering.
 */
package org.epitome.compute.semantic.embedding;
