package org.epitome.io.generate;

/**
 * What a generated graph is like. Equal shapes give equal bytes.
 *
 * @param skew from 0, where links go anywhere, towards 1, where they go to a few hubs: the share of
 *     links that reach the entity of rank r falls as r to the power of minus this
 * @param regular whether all entities of a class look alike, so that even fixpoints are small
 * @param depth how many more levels stand above each top class and each link property
 */
public record GraphShape(long triples, long seed, double skew, boolean regular, int depth) {
  public static final double DEFAULT_SKEW = 0.7;

  /** Checks the ranges. */
  public GraphShape {
    if (triples < 0) {
      throw new IllegalArgumentException("the number of triples must be 0 or more, not " + triples);
    }
    if (!(skew >= 0 && skew < 1)) {
      throw new IllegalArgumentException("the skew must be at least 0 and below 1, not " + skew);
    }
    if (depth < 0 || depth > 1000) {
      throw new IllegalArgumentException("the depth must be from 0 to 1000, not " + depth);
    }
  }

  public static GraphShape of(long triples, long seed) {
    return new GraphShape(triples, seed, DEFAULT_SKEW, false, 0);
  }
}
