package org.epitome.query.explain;

import java.util.List;
import java.util.Map;

/**
 * What was found out about a query. Terms are written as in the query, with its prefixes.
 *
 * @param basis what the verdict rests on
 * @param message the verdict as a sentence
 * @param findings the parts without answers, which a query with answers may have too
 * @param notes what limits the findings, and what would tell more
 */
public record Diagnosis(
    Verdict verdict, Basis basis, String message, List<Finding> findings, List<String> notes) {
  /** Whether the query as a whole has answers. */
  public enum Verdict {
    EMPTY,
    ANSWERS,
    UNKNOWN
  }

  /** What was looked at. */
  public enum Basis {
    SUMMARY,
    DATA
  }

  /**
   * A part of the query that has no answers.
   *
   * @param part {@code query}, {@code optional}, {@code count} or {@code branch}
   * @param message says which part that is, as a sentence
   * @param patterns the smallest set that cannot match together
   * @param reason what the graph has in their place, in sentences
   * @param labels those of the terms in the patterns and repairs
   * @param repairs the best first
   */
  public record Finding(
      String part,
      Basis basis,
      String message,
      List<Pattern> patterns,
      String reason,
      Map<String, String> labels,
      List<Repair> repairs) {}

  /** A triple pattern, filter or the like. Its place counts from 1, and is 0 if not known. */
  public record Pattern(String text, int line, int column) {}

  /**
   * A change after which the part can match.
   *
   * @param kinds the mistakes that it mends, such as {@code misspelt-term}; mostly one
   * @param query the whole query after it
   * @param confirmed whether the data was seen to match
   */
  public record Repair(List<String> kinds, String description, String query, boolean confirmed) {}

  /** Lines for people. */
  public String toText() {
    return DiagnosisText.of(this);
  }

  /** One JSON object, which {@code docs/explain.md} describes. */
  public String toJson() {
    return DiagnosisJson.of(this);
  }
}
