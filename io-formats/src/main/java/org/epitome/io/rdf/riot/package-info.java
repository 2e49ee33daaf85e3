/**
 * Internal. Between Jena's parsers and a sink: the one place where terms are made and judged, alike
 * for every syntax.
 */
package org.epitome.io.rdf.riot;
