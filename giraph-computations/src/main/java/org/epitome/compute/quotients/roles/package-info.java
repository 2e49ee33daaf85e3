/** Internal. Tells data from type and schema triples, and data nodes from schema nodes. */
package org.epitome.compute.quotients.roles;
