/** Internal. The master's side of d-matching and of mining: paraDis, and the plans around it. */
package org.epitome.coordinator.mining;
