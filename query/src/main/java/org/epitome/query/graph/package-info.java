/** Internal. The encoded graph with the indexes that queries need, and its face towards ARQ. */
package org.epitome.query.graph;
