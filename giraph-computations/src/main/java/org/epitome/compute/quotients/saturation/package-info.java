/**
 * Internal. RDFS saturation, and the steps of its shortcut.
 *
 * <p>Given the closed schema, a derived triple follows from one stored triple, and its subject is
 * an end of that triple. So each shard derives the triples of its own nodes, and drops repeats node
 * by node; only property labels travel, for ranges.
 */
package org.epitome.compute.quotients.saturation;
