package org.epitome.io.rdf.problem;

/** What reading does with flawed input short of refusing it, and so must tell the user. */
public enum Warning {
  INVALID_DATE("invalidDates", "invalid date", "kept %s"),
  ILLEGAL_IRI("illegalIris", "IRI", "kept %s with a space or another illegal character"),
  MENDED_LANGUAGE_TAG("mendedLanguageTags", "language tag", "read an underscore as a hyphen in %s"),
  UNDEFINED_TERM("undefinedTerms", "JSON-LD key", "dropped %s that no context defines"),
  DROPPED_VALUE("droppedValues", "value", "dropped %s that JSON-LD gives no meaning in RDF"),
  NO_TRIPLES("filesWithoutTriples", "file", "found no triples in %s"),
  FOREIGN_FORMAT("filesToConvert", "file", "left out the RDF in %s"),

  /** Counts distinct files, and only if there are several. Each may report it more than once. */
  SHARED_BASE(
      "filesSharingBase",
      "file",
      "the relative IRIs of %s resolve against the one default base, so equal ones are one node (give each file its own base, or pass --base if that is meant)");

  private static final int LONGEST_EXAMPLE = 120;

  private final String key;
  private final String noun;
  private final String sentence;

  Warning(String key, String noun, String sentence) {
    this.key = key;
    this.noun = noun;
    this.sentence = sentence;
  }

  /** The name of its count in {@code stats.json}. */
  String key() {
    return key;
  }

  String describe(long count, Problem first) {
    String example =
        first.text().isEmpty() ? "" : Problem.shortened(first.text(), LONGEST_EXAMPLE) + " at ";
    return sentence.replace("%s", Findings.count(count, noun))
        + "; the first is "
        + example
        + (first.cause().isEmpty() ? first.place() : first);
  }
}
