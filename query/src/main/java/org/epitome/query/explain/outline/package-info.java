/** Internal. What each part of a query must match, and how to change that in the query's text. */
package org.epitome.query.explain.outline;
