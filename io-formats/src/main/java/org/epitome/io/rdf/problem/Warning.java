package org.epitome.io.rdf.problem;

/** What is wrong with a term that is kept all the same. */
public enum Warning {
  INVALID_DATE("invalidDates", "invalid date", ""),
  ILLEGAL_IRI("illegalIris", "IRI", " with a space or another illegal character");

  private final String key;
  private final String noun;
  private final String detail;

  Warning(String key, String noun, String detail) {
    this.key = key;
    this.noun = noun;
    this.detail = detail;
  }

  /** The name of its count in {@code stats.json}. */
  String key() {
    return key;
  }

  String describe(long count) {
    return Findings.count(count, noun) + detail;
  }
}
