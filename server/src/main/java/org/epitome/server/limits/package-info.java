/** Internal. Runs the work of requests side by side, each within its time and memory. */
package org.epitome.server.limits;
