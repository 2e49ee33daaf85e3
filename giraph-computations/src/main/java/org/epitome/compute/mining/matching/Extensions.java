package org.epitome.compute.mining.matching;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.Optional;

/**
 * The edges that could be added to a pattern: those that some match of it has in the graph. No
 * other extension is a d-summary.
 *
 * @param keys each packs the ends, the property and the label of a new node; ascending
 * @param witnesses by extension, roughly how many edges of the fragments it may match
 */
public record Extensions(long[] keys, long[] witnesses) {
  /** The largest pattern whose nodes the keys can number. */
  public static final int MOST_SIZE = 30;

  private static final int NODE_BITS = 4;
  private static final int NUMBER_BITS = 27;

  static long key(long from, int to, int property, int label) {
    return ((from << NODE_BITS | to) << NUMBER_BITS | property) << NUMBER_BITS | label;
  }

  static Extensions of(Long2LongOpenHashMap found) {
    long[] keys = found.keySet().toLongArray();
    Arrays.sort(keys);
    long[] witnesses = new long[keys.length];
    Arrays.setAll(witnesses, i -> found.get(keys[i]));
    return new Extensions(keys, witnesses);
  }

  Extensions plus(Extensions other) {
    Long2LongOpenHashMap both = new Long2LongOpenHashMap(keys, witnesses);
    for (int i = 0; i < other.count(); i++) {
      both.addTo(other.keys[i], other.witnesses[i]);
    }
    return of(both);
  }

  public int count() {
    return keys.length;
  }

  /** The pattern with the i-th extension as its last edge; empty if it has that edge already. */
  public Optional<Shape> apply(int i, Shape shape) {
    int from = bits(i, 2 * NUMBER_BITS + NODE_BITS, NODE_BITS);
    int to = bits(i, 2 * NUMBER_BITS, NODE_BITS);
    int property = bits(i, NUMBER_BITS, NUMBER_BITS);
    return shape.hasEdge(from, property, to)
        ? Optional.empty()
        : Optional.of(shape.with(from, property, to, bits(i, 0, NUMBER_BITS)));
  }

  private int bits(int i, int shift, int width) {
    return (int) (keys[i] >>> shift) & ((1 << width) - 1);
  }
}
