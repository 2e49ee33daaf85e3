package org.epitome.compute.mining.bits;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;

/**
 * A set of positions, as the 64-bit words that it touches. Any subset is then an array as long as
 * the mask, and subsets intersect word by word.
 *
 * @param keys by word, its first position over 64; ascending
 */
public record WordFrame(int[] keys, long[] mask) {
  /** Takes ascending ranges, each as its first position and the one after its last. */
  public static WordFrame of(IntList ranges) {
    IntArrayList keys = new IntArrayList();
    LongArrayList mask = new LongArrayList();
    for (int i = 0; i < ranges.size(); i += 2) {
      int end = ranges.getInt(i + 1);
      for (int at = ranges.getInt(i), count; at < end; at += count) {
        if (keys.isEmpty() || keys.topInt() != at / Long.SIZE) {
          keys.add(at / Long.SIZE);
          mask.add(0);
        }
        count = Math.min(end - at, Long.SIZE - at % Long.SIZE);
        mask.elements()[mask.size() - 1] |= -1L >>> (Long.SIZE - count) << at;
      }
    }
    return new WordFrame(keys.toIntArray(), mask.toLongArray());
  }

  public int length() {
    return keys.length;
  }

  /** The bit of a subset that stands for a position. Those of one range follow each other. */
  public int place(int position) {
    return Arrays.binarySearch(keys, position / Long.SIZE) * Long.SIZE + position % Long.SIZE;
  }

  /** A subset's bit as 0 or 1. */
  public static long bit(long[] subset, int place) {
    return subset[place >>> 6] >>> place & 1;
  }

  /** How many positions a subset has. */
  public static long count(long[] subset) {
    long count = 0;
    for (long bits : subset) {
      count += Long.bitCount(bits);
    }
    return count;
  }

  /** Clears in one subset what another lacks. The other may be longer. */
  public static void retain(long[] subset, long[] other) {
    for (int word = 0; word < subset.length; word++) {
      subset[word] &= other[word];
    }
  }
}
