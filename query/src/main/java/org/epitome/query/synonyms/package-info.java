/** Internal. Groups a query's predicates with those that an embedding finds similar. */
package org.epitome.query.synonyms;
