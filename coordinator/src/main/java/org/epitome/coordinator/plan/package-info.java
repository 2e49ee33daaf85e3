/** Internal. A job as a sequence of phases, and the master compute that plays it. */
package org.epitome.coordinator.plan;
