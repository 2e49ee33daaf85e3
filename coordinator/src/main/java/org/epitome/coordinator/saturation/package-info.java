/** Internal. The master's side of RDFS saturation. */
package org.epitome.coordinator.saturation;
