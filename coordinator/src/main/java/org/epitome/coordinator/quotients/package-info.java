/** Internal. The master's side of the quotient summaries and of RDFS saturation. */
package org.epitome.coordinator.quotients;
