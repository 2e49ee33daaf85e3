package org.epitome.compute.diversity;

import org.epitome.compute.matching.Vectors;
import org.jspecify.annotations.Nullable;
import org.roaringbitmap.RoaringBitmap;

/** A candidate's base nodes, ready to be compared. */
public final class BaseSet {
  /** It takes at most so many times the bytes of its ids. */
  public static final int GROWTH = 2;

  private final RoaringBitmap ids;
  private final @Nullable Words words;
  private final long weight;
  private final long bytes;

  /** Takes the ids, and how many RDF nodes they stand for. */
  public BaseSet(RoaringBitmap ids, long weight) {
    this.ids = ids;
    this.weight = weight;
    bytes = Vectors.bytes(ids);
    Words packed = Words.of(ids);
    words = (long) Words.BYTES_EACH * packed.keys().length <= bytes ? packed : null;
  }

  /** The size of the ids' bit vector. */
  long bytes() {
    return bytes;
  }

  /** The Jaccard distance. */
  public double distance(BaseSet other, NodeWeights weights) {
    long common =
        words != null && other.words != null
            ? weights.common(words, other.words)
            : weights.common(ids, other.ids);
    return 1 - (double) common / (weight + other.weight - common);
  }
}
