package org.epitome.query.counts;

import org.apache.jena.graph.Node;

/**
 * How finely the nodes that a variable may take are told apart.
 *
 * @param typeProperty the one whose classes count at {@link Level#CLASS}
 */
record Detail(Level level, Node typeProperty) {
  static final Detail NONE = new Detail(Level.NONE, Node.ANY);
  static final Detail KIND = new Detail(Level.KIND, Node.ANY);
  static final Detail GROUP = new Detail(Level.GROUP, Node.ANY);

  enum Level {
    /** All nodes are one crowd. */
    NONE,
    /** So they are, but objects are IRIs, blank nodes, or literals of a datatype and language. */
    KIND,
    /**
     * Each class is a crowd that has just that type, and so is the rest. These overlap, which is
     * right only where every row is joined with the node's types once.
     */
    CLASS,
    /** Each group of the profile is a crowd. */
    GROUP
  }

  boolean overlaps() {
    return level == Level.CLASS;
  }
}
