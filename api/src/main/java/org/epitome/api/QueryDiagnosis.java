package org.epitome.api;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.epitome.query.explain.Diagnosis;

/**
 * Why a query, or a part of it, has no answers; see {@link Querier#explain}. Terms are written as
 * in the query, with its prefixes.
 */
public final class QueryDiagnosis {
  /** Whether the query as a whole has answers. */
  public enum Verdict {
    /** It has no row or triple, or it is an ASK that is false. This is a proof. */
    EMPTY,
    /** It has answers, though a part of it may have none. */
    ANSWERS,
    /** The summary cannot tell. */
    UNKNOWN
  }

  /** What a part without answers is to the query. */
  public enum Part {
    /** Its own pattern. */
    QUERY,
    OPTIONAL,
    /** What an aggregate without GROUP BY is taken over. */
    COUNT,
    /** One side of a UNION. */
    BRANCH
  }

  /** What a repair mends. */
  public enum Mistake {
    MISSPELT_TERM,
    WRONG_PREFIX,
    REVERSED_PROPERTY,
    MISSING_HOP,
    WRONG_CLASS,
    WRONG_PROPERTY,
    LITERAL_FOR_IRI,
    IRI_FOR_LITERAL,
    WRONG_DATATYPE,
    WRONG_LANGUAGE,
    /** A class or property that applies only by the schema. */
    INFERENCE
  }

  /**
   * A part that has no answers.
   *
   * @param bySummary whether the summary proves that, and not only the data
   * @param patterns the smallest set that cannot match together
   * @param reason what the graph has in their place, in sentences
   * @param labels those of the terms whose names say less
   * @param repairs up to five, the best first
   */
  public record Finding(
      Part part,
      boolean bySummary,
      List<Pattern> patterns,
      String reason,
      Map<String, String> labels,
      List<Repair> repairs) {}

  /** A triple pattern, filter or the like. Its place counts from 1, and is 0 if not known. */
  public record Pattern(String text, int line, int column) {}

  /**
   * A change after which the part can match.
   *
   * @param mistakes one, or more if the query has several
   * @param query the whole query after it, with its comments and layout
   * @param confirmed whether it was seen to match on the data
   */
  public record Repair(
      List<Mistake> mistakes, String description, String query, boolean confirmed) {}

  private final Diagnosis diagnosis;

  QueryDiagnosis(Diagnosis diagnosis) {
    this.diagnosis = diagnosis;
  }

  public Verdict verdict() {
    return Verdict.valueOf(diagnosis.verdict().name());
  }

  /** Whether the verdict rests on the summary, and not on the data. */
  public boolean bySummary() {
    return diagnosis.basis() == Diagnosis.Basis.SUMMARY;
  }

  /** The query's own first, and then each part before those inside it. */
  public List<Finding> findings() {
    return diagnosis.findings().stream().map(QueryDiagnosis::finding).toList();
  }

  private static Finding finding(Diagnosis.Finding found) {
    return new Finding(
        Part.valueOf(constant(found.part())),
        found.basis() == Diagnosis.Basis.SUMMARY,
        found.patterns().stream()
            .map(at -> new Pattern(at.text(), at.line(), at.column()))
            .toList(),
        found.reason(),
        Map.copyOf(found.labels()),
        found.repairs().stream().map(QueryDiagnosis::repair).toList());
  }

  private static Repair repair(Diagnosis.Repair repair) {
    return new Repair(
        repair.kinds().stream().map(kind -> Mistake.valueOf(constant(kind))).toList(),
        repair.description(),
        repair.query(),
        repair.confirmed());
  }

  private static String constant(String key) {
    return key.toUpperCase(Locale.ROOT).replace('-', '_');
  }

  /** What limits the findings, and what would tell more. */
  public List<String> notes() {
    return diagnosis.notes();
  }

  /** All of it as one JSON object, as {@code epitome explain --json} prints it. */
  public String toJson() {
    return diagnosis.toJson();
  }

  /** All of it for people, as {@code epitome explain} prints it. */
  @Override
  public String toString() {
    return diagnosis.toText();
  }
}
