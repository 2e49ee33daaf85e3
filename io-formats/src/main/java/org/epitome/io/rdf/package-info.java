/**
 * Internal. What every parser of RDF is given: the options, a document and a sink. The packages
 * below depend on each other in one direction: {@code files} on {@code lines} and {@code
 * documents}, these on {@code riot} and {@code text}, and all on this one and {@code problem}.
 */
package org.epitome.io.rdf;
