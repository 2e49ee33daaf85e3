/** Internal. The master's side of the quotient summaries. */
package org.epitome.coordinator.summary;
