/**
 * Internal. The named graphs of RDF input, for GRAPH, FROM and FROM NAMED. The triples of all
 * graphs are encoded once, in one graph; {@link org.epitome.query.dataset.Quads} says which graphs
 * have each, and cuts a graph out when a query enters it.
 */
package org.epitome.query.dataset;
