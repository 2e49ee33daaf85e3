/** Internal. The master's side of grouping and of predicate embeddings. */
package org.epitome.coordinator.semantic;
