/** Internal. SPARQL's expressions as the standard defines them, where ARQ's differ. */
package org.epitome.query.expression;
