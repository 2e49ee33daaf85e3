/**
 * Internal. RDF/XML and TriX, as grammars over the JDK's XML parser. Jena's readers normalise or
 * refuse IRIs before anyone else sees them, and cannot go on after an error.
 */
package org.epitome.io.rdf.xml;
