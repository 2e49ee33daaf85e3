/**
 * Internal. What every parser of RDF is given: the options, a document and a sink. The packages
 * depend on each other in one direction: {@code files}; {@code lines}, {@code turtle} and {@code
 * documents}; {@code xml} and {@code jsonld}; {@code riot} and {@code scan}; this one; {@code json}
 * and {@code text}; {@code problem}.
 */
package org.epitome.io.rdf;
