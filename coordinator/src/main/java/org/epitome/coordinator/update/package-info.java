/** Internal. The job that changes a stored graph. */
package org.epitome.coordinator.update;
