/** Internal. Assembles a Giraph job from a plan and a graph, wherever it is to run. */
package org.epitome.coordinator.job;
