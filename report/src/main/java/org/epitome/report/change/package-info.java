/**
 * Internal. Compares two profiles by their classes and properties, which unlike blocks have the
 * same names in any two summaries, and words what changed.
 */
package org.epitome.report.change;
