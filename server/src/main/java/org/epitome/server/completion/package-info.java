/** Internal. Completes classes and properties in a query that is being typed. */
package org.epitome.server.completion;
