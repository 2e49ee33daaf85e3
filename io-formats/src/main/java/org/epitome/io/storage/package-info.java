/** Internal. Local and Hadoop files behind one interface, and output that appears whole. */
package org.epitome.io.storage;
