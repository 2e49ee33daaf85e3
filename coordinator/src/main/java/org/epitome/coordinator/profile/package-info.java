/** Internal. The master's and the client's part in a profile by class. */
package org.epitome.coordinator.profile;
