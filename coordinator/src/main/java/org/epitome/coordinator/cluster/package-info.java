/** Internal. Runs Giraph jobs on YARN, and submits them again from their last checkpoint. */
package org.epitome.coordinator.cluster;
