/**
 * Internal. RDF terms as canonical N-Triples bytes, and the 128-bit hashes that identify and order
 * them.
 */
package org.epitome.io.term;
