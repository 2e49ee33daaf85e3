/** Internal. The space of candidate patterns, explored level by level. It never sees the graph. */
package org.epitome.compute.mining.lattice;
