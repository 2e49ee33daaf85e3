package org.epitome.compute.mining.diversity;

/** Two candidates by rank, the lower first. Pairs are ordered from the best to the worst. */
public record Pair(double score, int first, int second) implements Comparable<Pair> {
  static Pair of(double score, int one, int other) {
    return new Pair(score, Math.min(one, other), Math.max(one, other));
  }

  boolean beats(Pair other) {
    return compareTo(other) < 0;
  }

  @Override
  public int compareTo(Pair other) {
    if (score != other.score) {
      return score > other.score ? -1 : 1;
    }
    return first != other.first ? first - other.first : second - other.second;
  }
}
