/**
 * Internal. Working files for what does not fit into the heap. They live no longer than their run
 * and are never a stored format.
 */
package org.epitome.io.spill;
