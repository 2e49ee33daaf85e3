/** Internal. A profile's classes as a tree, and the choice of those that explain the graph best. */
package org.epitome.report.classes;
