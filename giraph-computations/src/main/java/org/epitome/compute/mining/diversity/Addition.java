package org.epitome.compute.mining.diversity;

import org.epitome.compute.bsp.Report;

/** The candidate that completes a set of odd size, by rank, and its share of F. */
public record Addition(double gain, int rank) implements Report<Addition> {
  /** Worse than any real one. */
  public static final Addition NONE = new Addition(Double.NEGATIVE_INFINITY, -1);

  boolean beats(Addition other) {
    return gain > other.gain || (gain == other.gain && rank < other.rank);
  }

  @Override
  public Addition merge(Addition other) {
    return other.beats(this) ? other : this;
  }
}
