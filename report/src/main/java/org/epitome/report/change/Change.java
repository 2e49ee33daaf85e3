package org.epitome.report.change;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.epitome.report.oddity.Oddity;

/**
 * One difference between two profiles. Terms are in canonical form, and empty where they do not
 * apply.
 *
 * @param of what a share or a count is of, if that is an aspect too; else the same as {@code
 *     aspect}
 * @param type a class, {@link #UNTYPED} or {@link #BLANK}; empty for the whole graph
 * @param value the class that a link leads to, a superclass, a datatype, a language tag, or {@link
 *     #MIN} or {@link #MAX}
 * @param before a count, a share from 0 to 1, or a number of values
 * @param size how many triples or nodes it concerns; for instances, their triples on average
 */
public record Change(
    Aspect aspect,
    Aspect of,
    String type,
    String property,
    String value,
    double before,
    double after,
    long size,
    Optional<Oddity> oddity) {

  /** Stands for the subjects without a type, as if they were a class. */
  public static final String UNTYPED = "untyped";

  /** Stands for all classes that are blank nodes, whose labels differ between releases. */
  public static final String BLANK = "blank";

  public static final String MIN = "min";
  public static final String MAX = "max";

  static final Comparator<Change> LARGEST_FIRST =
      Comparator.comparingLong((Change change) -> -change.size)
          .thenComparing(Change::aspect)
          .thenComparing(Change::type)
          .thenComparing(Change::property)
          .thenComparingDouble(Change::after)
          .thenComparing(Change::value)
          .thenComparing(Change::of);

  /** What changed. */
  public enum Aspect {
    CLASS,
    PROPERTY,
    LINK,
    SUBCLASS,
    DATATYPE,
    LANGUAGE,
    CARDINALITY,
    ODDITY,
    COUNT,
    SHARE
  }

  /** Which way. */
  public enum Direction {
    CAME,
    WENT,
    ROSE,
    FELL
  }

  public Direction direction() {
    if (aspect == Aspect.CARDINALITY || (before > 0 && after > 0)) {
      return after > before ? Direction.ROSE : Direction.FELL;
    }
    return after > before ? Direction.CAME : Direction.WENT;
  }

  /** Whether it is about the triples from one class to another. */
  boolean isOfLink() {
    return of == Aspect.LINK;
  }

  static String label(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }
}
