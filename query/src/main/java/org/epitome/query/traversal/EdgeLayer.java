package org.epitome.query.traversal;

import org.epitome.io.term.Vocabulary;

/** The edges that a printed pattern may follow, in a store that may hold a summary too. */
enum EdgeLayer {
  /** The store holds nothing but the data. */
  ALONE,

  /** The data's edges, beside a summary's. */
  DATA,

  /** The summary's edges, beside the data's. */
  BLOCKS;

  /**
   * The condition that keeps a variable in this layer. The layers meet only at schema nodes, which
   * are the nodes in no extent, and an edge between two of those is in both.
   */
  String guard(String variable, boolean mayBeSchemaNode) {
    String isBlock =
        "isIRI(%s) && STRSTARTS(STR(%1$s), \"%s\")".formatted(variable, Vocabulary.BLOCK_PREFIX);
    String isSchemaNode =
        "!isBlank(%s) && NOT EXISTS { [] %s %1$s }".formatted(variable, Vocabulary.HAS_EXTENT);
    return switch (this) {
      case ALONE -> "true";
      case DATA -> "!(" + isBlock + ")";
      case BLOCKS -> mayBeSchemaNode ? isBlock + " || " + isSchemaNode : isBlock;
    };
  }
}
