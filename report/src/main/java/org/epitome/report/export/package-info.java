/** Internal. Writes a result in the formats of other tools. */
package org.epitome.report.export;
