/**
 * Internal. What reading finds besides triples: errors with their place, warnings and their counts.
 */
package org.epitome.io.rdf.problem;
