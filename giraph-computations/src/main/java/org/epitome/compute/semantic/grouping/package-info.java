/**
 * Internal. Replaces the subjects that share a property and an object with one super-node.
 *
 * <p>A <i>cell</i> is one (property, object) with its subjects, and a <i>share</i> is the part of a
 * cell whose subjects lie in one shard. A super-node is named by the sum of its members' hashes, so
 * equal sets get one name without ever being brought together, and a cell of millions of subjects
 * costs one message per shard. Three supersteps do it, in time and memory linear in the shard.
 */
package org.epitome.compute.semantic.grouping;
