/** Internal. Bit vectors that leave out long stretches of zeros, and count with weights. */
package org.epitome.compute.mining.bits;
