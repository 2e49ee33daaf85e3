/** Internal. The JSON files that say what a stored folder is, read and written as records. */
package org.epitome.io.manifest;
