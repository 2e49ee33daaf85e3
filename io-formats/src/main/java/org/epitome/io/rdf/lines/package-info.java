/**
 * Internal. N-Triples and N-Quads, parsed from bytes in pieces that any thread or machine can take.
 */
package org.epitome.io.rdf.lines;
