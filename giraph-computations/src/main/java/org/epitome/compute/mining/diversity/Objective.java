package org.epitome.compute.mining.diversity;

import org.epitome.compute.mining.lattice.Candidate;

/**
 * What a set of patterns is worth.
 *
 * @param count how many patterns are wanted
 * @param alpha the weight of diversity against informativeness
 * @param scale the graph's size times the size bound
 */
public record Objective(int count, double alpha, long scale) {
  public double informativeness(Candidate candidate) {
    return (double) candidate.mass() / scale;
  }

  /** The score by which pairs are taken. */
  double pair(double informativeness, double other, double distance) {
    return (1 - alpha) * (informativeness + other) + alpha * distance;
  }

  /** F of a set of that size, or a member's share of it, from the two sums. */
  public double score(double informativeness, double distances, int size) {
    return (1 - alpha) * informativeness + (size > 1 ? alpha * distances / (size - 1) : 0);
  }
}
