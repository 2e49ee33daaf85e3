/** Internal. The SPARQL protocol on Fuseki, the live page, and the guards before both. */
package org.epitome.server.http;
