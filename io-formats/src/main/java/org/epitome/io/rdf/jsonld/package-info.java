/**
 * Internal. JSON-LD 1.1 to triples, by the algorithms of its specification: contexts, expansion,
 * and the step to RDF. Jena's processor decodes IRIs as it resolves them, drops values with a line
 * in a log, knows no places, and takes time quadratic in the values of a property.
 */
package org.epitome.io.rdf.jsonld;
