/** Internal. What can be known of SPARQL algebra without evaluating it. */
package org.epitome.query.algebra;
