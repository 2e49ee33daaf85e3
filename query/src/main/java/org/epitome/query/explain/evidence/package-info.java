/**
 * Internal. Tells which patterns cannot match, by a summary's graph, its profile, its extents and
 * the data, and what the graph has in their place. "Cannot match" is always a proof.
 */
package org.epitome.query.explain.evidence;
