/** Internal. Finds the entities that a word or an IRI names, and tells their meanings apart. */
package org.epitome.compute.mining.about;
