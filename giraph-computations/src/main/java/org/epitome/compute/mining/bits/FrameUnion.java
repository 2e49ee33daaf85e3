package org.epitome.compute.mining.bits;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** Unites subsets of any frames over the same positions, at a cost that follows their lengths. */
public final class FrameUnion {
  /** A run goes on across so many empty words, which costs less than starting another. */
  private static final int LONGEST_GAP = 4;

  private final PositionWeights weights;
  private final long[] words;
  private final long[] touched;
  private long weight;

  public FrameUnion(int positions, PositionWeights weights) {
    this.weights = weights;
    words = new long[positions / Long.SIZE + 1];
    touched = new long[words.length / Long.SIZE + 1];
  }

  /** Adds a subset, and returns its own weight. */
  public long add(WordFrame frame, long[] subset) {
    int[] keys = frame.keys();
    long own = 0;
    long known = 0;
    for (int i = 0; i < keys.length; i++) {
      long bits = subset[i];
      if (bits != 0) {
        int key = keys[i];
        own += weights.weigh(key, bits);
        known += weights.weigh(key, bits & words[key]);
        words[key] |= bits;
        touched[key >>> 6] |= 1L << key;
      }
    }
    weight += own - known;
    return own;
  }

  /** Adds one position, without weighing it. */
  public void mark(int position) {
    words[position >>> 6] |= 1L << position;
    touched[position >>> 12] |= 1L << (position >>> 6);
  }

  /** That of everything added since it was last emptied. */
  public long weight() {
    return weight;
  }

  /** Empties it. */
  public void clear() {
    for (int group = 0; group < touched.length; group++) {
      if (touched[group] != 0) {
        int first = group * Long.SIZE;
        Arrays.fill(words, first, Math.min(words.length, first + Long.SIZE), 0);
        touched[group] = 0;
      }
    }
    weight = 0;
  }

  public WordRuns toRuns() {
    IntArrayList keys = new IntArrayList();
    IntArrayList starts = new IntArrayList();
    int count = 0;
    int end = -LONGEST_GAP - 1;
    for (int group = 0; group < touched.length; group++) {
      for (long rest = touched[group]; rest != 0; rest &= rest - 1) {
        int key = group * Long.SIZE + Long.numberOfTrailingZeros(rest);
        if (key - end > LONGEST_GAP) {
          keys.add(key);
          starts.add(count);
          end = key;
        }
        count += key + 1 - end;
        end = key + 1;
      }
    }
    starts.add(count);
    long[] packed = new long[count];
    for (int run = 0; run < keys.size(); run++) {
      int start = starts.getInt(run);
      System.arraycopy(words, keys.getInt(run), packed, start, starts.getInt(run + 1) - start);
    }
    return new WordRuns(keys.toIntArray(), starts.toIntArray(), packed);
  }
}
