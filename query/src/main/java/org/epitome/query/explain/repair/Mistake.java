package org.epitome.query.explain.repair;

import java.util.Locale;

/** What a repair mends. */
public enum Mistake {
  MISSPELT_TERM("misspelt term"),
  WRONG_PREFIX("wrong prefix"),
  REVERSED_PROPERTY("reversed property"),
  MISSING_HOP("missing hop"),
  WRONG_CLASS("wrong class"),
  WRONG_PROPERTY("wrong property"),
  LITERAL_FOR_IRI("a literal for an IRI"),
  IRI_FOR_LITERAL("an IRI for a literal"),
  WRONG_DATATYPE("wrong datatype"),
  WRONG_LANGUAGE("wrong language"),
  INFERENCE("holds only by inference");

  private final String phrase;

  Mistake(String phrase) {
    this.phrase = phrase;
  }

  /** For people. */
  public String phrase() {
    return phrase;
  }

  /** For programs, such as {@code wrong-prefix}. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
