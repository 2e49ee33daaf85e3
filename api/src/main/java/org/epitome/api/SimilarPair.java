package org.epitome.api;

import java.util.Locale;
import org.epitome.io.term.Terms;

/** Two predicates, by their IRIs, and the cosine of their vectors. */
public final class SimilarPair {
  private final String first;
  private final String second;
  private final double cosine;

  SimilarPair(String first, String second, double cosine) {
    this.first = first;
    this.second = second;
    this.cosine = cosine;
  }

  public String first() {
    return first;
  }

  public String second() {
    return second;
  }

  /** From -1 to 1. */
  public double cosine() {
    return cosine;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%.3f %s %s", cosine, first, second);
  }

  /** Both predicates in N-Triples form and the cosine to three places, with tabs between them. */
  public String toTsv() {
    return String.format(
        Locale.ROOT, "%s\t%s\t%.3f", Terms.iri(first()), Terms.iri(second()), cosine());
  }
}
