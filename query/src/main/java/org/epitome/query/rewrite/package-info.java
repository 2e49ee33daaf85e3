/**
 * Internal. Reads and rewrites the patterns of a query as syntax, so that the result is SPARQL that
 * a user can read and any store can run.
 */
package org.epitome.query.rewrite;
