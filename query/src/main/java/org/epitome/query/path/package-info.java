/**
 * Internal. The path language of traversals: its syntax, and its evaluation on an encoded graph.
 */
package org.epitome.query.path;
