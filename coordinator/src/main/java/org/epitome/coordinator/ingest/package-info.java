/**
 * Internal. Encodes RDF files in one MapReduce job. Mappers parse pieces of the input and send
 * terms and triples to the shards that own their hashes; each reducer builds one shard. Hashes
 * stand for terms throughout, so no pass is spent on handing out numbers. Where Turtle is cut, a
 * {@link org.epitome.coordinator.ingest.SurveyJob} goes first.
 */
package org.epitome.coordinator.ingest;
