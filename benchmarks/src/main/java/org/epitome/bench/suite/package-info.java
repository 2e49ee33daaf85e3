/** Internal. Runs experiments as whole processes, and records them as tables and plots. */
package org.epitome.bench.suite;
