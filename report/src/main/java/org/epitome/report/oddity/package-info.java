/**
 * Internal. Finds the rules that nearly hold in a profile, and writes queries for the exceptions.
 */
package org.epitome.report.oddity;
