/** Internal. The syntaxes that one thread parses from the first byte to the last. */
package org.epitome.io.rdf.documents;
