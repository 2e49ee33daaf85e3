/** Internal. Graph patterns, and the folder in which mined ones are stored. */
package org.epitome.io.pattern;
