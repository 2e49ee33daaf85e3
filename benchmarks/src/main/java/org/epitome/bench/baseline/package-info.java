/** Internal. What Epitome is measured against, each a program of its own. */
package org.epitome.bench.baseline;
