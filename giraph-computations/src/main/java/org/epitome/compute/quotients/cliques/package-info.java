/**
 * Internal. The clique summaries (Goasdoué, Guzewicz and Manolescu, <i>RDF graph summarization for
 * first-sight structure discovery</i>).
 *
 * <p>Each shard merges the properties that meet at its nodes and mirrors, and tells the owner of a
 * mirror one of them. Then an aggregator merges the shards' cliques. That takes a fixed number of
 * supersteps and time linear in the edges; the master sees two numbers per property.
 */
package org.epitome.compute.quotients.cliques;
