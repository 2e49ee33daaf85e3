/** Internal. Runs jobs inside the user's JVM. */
package org.epitome.coordinator.embedded;
