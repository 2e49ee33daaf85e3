/**
 * Internal. From the names that a user gives to documents: finds the files, unpacks them, tells
 * their syntax and shares them among threads.
 */
package org.epitome.io.rdf.files;
