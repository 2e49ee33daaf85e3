/** Internal. Reads a summary's folder, and knows which paths its blocks answer exactly. */
package org.epitome.query.summary;
