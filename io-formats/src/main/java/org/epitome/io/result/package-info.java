/** Internal. The files of a result folder. */
package org.epitome.io.result;
