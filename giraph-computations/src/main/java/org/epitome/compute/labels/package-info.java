/** Internal. Finds the labels of chosen nodes, whose literals may lie in any shard. */
package org.epitome.compute.labels;
