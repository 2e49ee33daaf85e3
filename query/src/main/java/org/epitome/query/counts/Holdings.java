package org.epitome.query.counts;

import org.apache.jena.graph.Node;

/** What a summary holds for one query. Each part is read when first asked for, or unanswerable. */
interface Holdings {
  Crowds crowds();

  SchemaLookups schema();

  /** Whether some triple has it as its property. */
  default boolean isProperty(Node term) {
    return crowds().at(Detail.NONE).crowds.get(0).uses(Detail.NONE).containsKey(term);
  }
}
