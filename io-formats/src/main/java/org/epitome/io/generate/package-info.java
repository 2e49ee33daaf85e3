/** Internal. Synthetic graphs of any size, for experiments. */
package org.epitome.io.generate;
