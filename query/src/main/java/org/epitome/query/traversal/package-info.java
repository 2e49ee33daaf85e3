/** Internal. Runs traversals on the data or through a summary, and prints them as SPARQL. */
package org.epitome.query.traversal;
