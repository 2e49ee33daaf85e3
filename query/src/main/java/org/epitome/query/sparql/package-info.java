/** Internal. From a query's text to its results on ARQ, by way of a route that may rewrite it. */
package org.epitome.query.sparql;
