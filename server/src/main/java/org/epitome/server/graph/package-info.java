/** Internal. What a server holds open, and what its page asks of that. */
package org.epitome.server.graph;
