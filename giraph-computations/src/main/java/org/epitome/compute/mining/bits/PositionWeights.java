package org.epitome.compute.mining.bits;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;

/** How much each position of a bit vector counts. Immutable. */
public final class PositionWeights {
  // For each word, one mask for each binary digit of its weights less one. So a word is weighed
  // by counting bits. Without any digits, every position counts once.
  private final int[] starts;
  private final long[] digits;

  private PositionWeights(int[] starts, long[] digits) {
    this.starts = starts;
    this.digits = digits;
  }

  /** Takes a weight of at least 1 by position, or none at all if every weight is 1. */
  public static PositionWeights of(long[] weights) {
    int[] starts = new int[(weights.length + Long.SIZE - 1) / Long.SIZE + 1];
    LongArrayList digits = new LongArrayList();
    for (int position = 0; position < weights.length; position++) {
      int digit = starts[position / Long.SIZE];
      for (long rest = weights[position] - 1; rest != 0; rest >>>= 1, digit++) {
        digits.size(Math.max(digits.size(), digit + 1));
        digits.elements()[digit] |= (rest & 1) << position;
      }
      starts[position / Long.SIZE + 1] = digits.size();
    }
    return new PositionWeights(digits.isEmpty() ? new int[0] : starts, digits.toLongArray());
  }

  /** The weight of some positions in the word with a key. */
  public long weigh(int key, long bits) {
    long weight = Long.bitCount(bits);
    if (digits.length > 0) {
      for (int digit = starts[key]; digit < starts[key + 1]; digit++) {
        weight += (long) Long.bitCount(bits & digits[digit]) << (digit - starts[key]);
      }
    }
    return weight;
  }

  /** The weight of what two stretches of words share, both of which begin at a key. */
  long common(int key, long[] one, int from, long[] other, int otherFrom, int length) {
    long weight = 0;
    if (digits.length == 0) {
      for (int i = 0; i < length; i++) {
        weight += Long.bitCount(one[from + i] & other[otherFrom + i]);
      }
      return weight;
    }
    for (int i = 0; i < length; i++) {
      weight += weigh(key + i, one[from + i] & other[otherFrom + i]);
    }
    return weight;
  }

  public void write(Outbox out) {
    ArrayMail.put(ArrayMail.put(out, starts), digits);
  }

  public static PositionWeights read(Inbox in) {
    return new PositionWeights(ArrayMail.ints(in), ArrayMail.longs(in));
  }
}
