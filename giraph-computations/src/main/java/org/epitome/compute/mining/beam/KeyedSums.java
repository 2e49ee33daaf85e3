package org.epitome.compute.mining.beam;

import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;

/**
 * Sparse counters, in a form that is cheap to report.
 *
 * @param keys ascending
 */
record KeyedSums(long[] keys, long[] sums) {
  static KeyedSums of(Long2LongOpenHashMap counters) {
    long[] keys = counters.keySet().toLongArray();
    Arrays.sort(keys);
    return new KeyedSums(keys, Arrays.stream(keys).map(counters::get).toArray());
  }

  KeyedSums plus(KeyedSums other) {
    Long2LongOpenHashMap both = new Long2LongOpenHashMap(keys, sums);
    for (int i = 0; i < other.keys.length; i++) {
      both.addTo(other.keys[i], other.sums[i]);
    }
    return of(both);
  }

  long get(long key) {
    int at = Arrays.binarySearch(keys, key);
    return at < 0 ? 0 : sums[at];
  }

  /** The place of this key, or of the next one above it. */
  int first(long key) {
    int at = Arrays.binarySearch(keys, key);
    return at < 0 ? -at - 1 : at;
  }
}
