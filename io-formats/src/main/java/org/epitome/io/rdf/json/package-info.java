/** Internal. JSON as a tree that knows the line of each value, so that messages can name it. */
package org.epitome.io.rdf.json;
