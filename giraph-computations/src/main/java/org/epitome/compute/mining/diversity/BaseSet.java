package org.epitome.compute.mining.diversity;

import org.epitome.compute.mining.bits.PositionWeights;
import org.epitome.compute.mining.bits.WordRuns;

/**
 * A candidate's base nodes, ready to be compared.
 *
 * @param pieces one for each fragment
 * @param weight how many RDF nodes they stand for
 */
public record BaseSet(WordRuns[] pieces, long weight) {
  /** The size of its bit vectors. */
  long bytes() {
    long bytes = 0;
    for (WordRuns piece : pieces) {
      bytes += piece.bytes();
    }
    return bytes;
  }

  /** The Jaccard distance, given the weights of each fragment's nodes. */
  public double distance(BaseSet other, PositionWeights[] weights) {
    long common = 0;
    for (int i = 0; i < pieces.length; i++) {
      common += pieces[i].common(other.pieces[i], weights[i]);
    }
    return 1 - (double) common / (weight + other.weight - common);
  }
}
