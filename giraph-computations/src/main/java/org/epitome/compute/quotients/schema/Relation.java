package org.epitome.compute.quotients.schema;

import org.epitome.io.term.Vocabulary;

/** The four properties of schema triples. */
public enum Relation {
  SUB_CLASS_OF(Vocabulary.SUB_CLASS_OF),
  SUB_PROPERTY_OF(Vocabulary.SUB_PROPERTY_OF),
  DOMAIN(Vocabulary.DOMAIN),
  RANGE(Vocabulary.RANGE);

  private final String term;

  Relation(String term) {
    this.term = term;
  }

  public String term() {
    return term;
  }
}
