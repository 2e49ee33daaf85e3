/** Internal. Mined d-summaries as materialized views for SPARQL. */
package org.epitome.query.views;
