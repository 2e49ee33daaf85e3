/** Internal. Breaks working queries, and measures how often {@code explain} finds the way back. */
package org.epitome.bench.repairs;
