package org.epitome.api;

/** The standard formats for SELECT and ASK. CONSTRUCT and DESCRIBE always give N-Triples. */
public enum AnswerFormat {
  TSV,
  CSV,
  JSON,
  XML
}
