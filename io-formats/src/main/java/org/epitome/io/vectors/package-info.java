/** Internal. Vectors of predicates and of words, and the files that hold them. */
package org.epitome.io.vectors;
