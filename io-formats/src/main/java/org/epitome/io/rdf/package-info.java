/** Internal. Reads RDF files, in parallel, into a stream of canonical terms. */
package org.epitome.io.rdf;
