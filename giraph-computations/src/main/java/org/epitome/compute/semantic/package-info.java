/**
 * Internal. The shards' side of the semantic summaries: {@code grouping} replaces the subjects that
 * share a property and an object by one node, and {@code embedding} finds similar predicates.
 */
package org.epitome.compute.semantic;
