/**
 * Internal. The shards' side of mining d-summaries: {@code labelled} turns the triples into a
 * labelled graph, {@code lattice} spawns patterns, {@code matching} verifies them on the bit
 * vectors of {@code bits}, and {@code diversity} chooses among them. {@code sequential} does all of
 * that in one shard.
 */
package org.epitome.compute.mining;
