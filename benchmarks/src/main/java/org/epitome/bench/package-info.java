/** Internal. Experiments that take their own times and print a table. */
package org.epitome.bench;
