/** Internal. Queries on the union of several graphs, which read only those that can serve them. */
package org.epitome.query.across;
