/**
 * Internal. The shards' side of the quotient summaries, in the order of a job: {@code roles} tells
 * data nodes from schema nodes, {@code schema} and {@code saturation} add what RDFS implies, {@code
 * cliques} or {@code refinement} gives each node its block, and {@code blocks} writes the result.
 */
package org.epitome.compute.quotients;
