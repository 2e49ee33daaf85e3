/**
 * Internal. Reads a result folder into boxes and fields with short names, which the page and the
 * exports draw. Of a summary of any size it keeps a bounded part.
 */
package org.epitome.report.diagram;
