/** Internal. A graph's RDFS schema, which is small enough for the master to close. */
package org.epitome.compute.quotients.schema;
