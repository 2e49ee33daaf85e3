/**
 * Internal. Finds the patterns worth verifying where the lattice is too large to search.
 *
 * <p>A survey counts the edges of each property by the labels at their ends. Its largest, mutually
 * distant kinds become seeds. Each seed starts a line, which grows by the branches that most of its
 * matches have. Every decision rests on exact counts, so none depends on the shards.
 */
package org.epitome.compute.mining.beam;
