/**
 * Internal. Query-based summaries: the triples that one query can touch, with synonyms merged, and
 * the query without the branches that this makes needless.
 */
package org.epitome.query.qbs;
