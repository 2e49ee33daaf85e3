/**
 * Internal. The encoded graph: distinct triples as dense numbers, grouped by subject, cut into
 * shards, in memory and on disk.
 */
package org.epitome.io.graph;
