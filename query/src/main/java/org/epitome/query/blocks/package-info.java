/** Internal. SPARQL through a quotient summary: pruned, answered on blocks, or narrowed. */
package org.epitome.query.blocks;
