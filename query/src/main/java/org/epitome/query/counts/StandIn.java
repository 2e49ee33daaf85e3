package org.epitome.query.counts;

import org.apache.jena.graph.Node;

/**
 * A variable's value where the row does not say which node of a crowd it is.
 *
 * @param isObject whether it is the object of the row's triples, and not their subject or a node of
 *     the row's nodes
 * @param sample a term that is like each of those nodes in what is known of them
 */
record StandIn(Crowd crowd, boolean isObject, Node sample, Knowledge known) {
  /** What is known of a term, or what a function has to know of it. Each includes those before. */
  enum Knowledge {
    BOUND,
    /** Whether it is a literal or a triple term, and any datatype and language. */
    LITERAL,
    /** Whether it is an IRI or a blank node. */
    KIND,
    TERM
  }
}
