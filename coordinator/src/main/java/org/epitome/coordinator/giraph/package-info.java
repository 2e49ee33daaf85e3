/** Internal. Every workaround for Giraph, each with its reason. */
package org.epitome.coordinator.giraph;
