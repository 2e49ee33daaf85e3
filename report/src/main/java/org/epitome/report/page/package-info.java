/** Internal. Writes {@code report.html}: data, a script that draws it, and a layout engine. */
package org.epitome.report.page;
