/**
 * Internal. Matches basic graph patterns on term numbers. This is the one part of a query that ARQ
 * leaves to a store, and where candidates from a summary or a view come in.
 */
package org.epitome.query.match;
