package org.epitome.report.shapes;

/**
 * How much evidence a shape needs. What falls short of it counts as an error in the data.
 *
 * @param confidence the share of instances or values for which a constraint must hold
 * @param support how often something must occur to be allowed; below 1, as a share
 */
public record Thresholds(double confidence, double support) {
  /** With these all data conforms. */
  public static final Thresholds NONE = new Thresholds(1, 0);

  boolean isConfident(long holding, long all) {
    return (double) holding / all >= confidence;
  }

  public boolean isSupported(long count, long all) {
    return (support < 1 ? (double) count / all : count) >= support;
  }
}
