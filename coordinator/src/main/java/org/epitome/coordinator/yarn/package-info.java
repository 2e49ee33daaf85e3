/** Internal. Submits a MapReduce job and follows it to its end, whatever the job does. */
package org.epitome.coordinator.yarn;
