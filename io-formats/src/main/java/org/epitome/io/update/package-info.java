/**
 * Internal. Reads the triples to add to and remove from a stored graph, from RDF and RDF Patch, and
 * hands their net effect to the shards as a small graph that is cut like the large one.
 */
package org.epitome.io.update;
