/**
 * Internal. What the byte-level parsers share: runs of plain bytes, and terms in canonical form.
 */
package org.epitome.io.rdf.scan;
