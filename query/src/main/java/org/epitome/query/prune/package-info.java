/** Internal. Proves on a summary that a query has no answers. */
package org.epitome.query.prune;
