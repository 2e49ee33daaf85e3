/** Internal. From bytes to characters: encodings, byte-order marks and line ends. */
package org.epitome.io.rdf.text;
