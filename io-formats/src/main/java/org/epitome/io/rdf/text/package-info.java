/** Internal. From bytes to characters: encodings and byte-order marks. */
package org.epitome.io.rdf.text;
