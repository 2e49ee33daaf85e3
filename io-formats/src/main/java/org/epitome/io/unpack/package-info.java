/**
 * Internal. Takes compression and archives off a stream, telling them by their first bytes. Data
 * that is cut short always ends in an exception, also where a library would report a clean end.
 */
package org.epitome.io.unpack;
