package org.epitome.compute.mining.bits;

import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Hasher;

/**
 * A set of positions as runs of 64-bit words. Immutable.
 *
 * @param keys by run, its first position over 64; ascending
 * @param starts where each run's words begin, and after the last run their number
 */
public record WordRuns(int[] keys, int[] starts, long[] words) {
  private static final int OVERHEAD_BYTES = 80;

  /** Roughly the memory that it takes. */
  public long bytes() {
    return OVERHEAD_BYTES + (long) Long.BYTES * (keys.length + words.length);
  }

  /** The weight of the intersection. */
  public long common(WordRuns other, PositionWeights weights) {
    long weight = 0;
    for (int i = 0, j = 0; i < keys.length && j < other.keys.length; ) {
      int key = Math.max(keys[i], other.keys[j]);
      int length = Math.min(endKey(i), other.endKey(j)) - key;
      if (length > 0) {
        weight += weights.common(key, words, at(i, key), other.words, other.at(j, key), length);
      }
      if (endKey(i) < other.endKey(j)) {
        i++;
      } else {
        j++;
      }
    }
    return weight;
  }

  /** As plain words from the first position on, for many calls of {@link #countIn}. */
  public long[] unpacked() {
    long[] plain = new long[keys.length == 0 ? 0 : endKey(keys.length - 1)];
    for (int run = 0; run < keys.length; run++) {
      System.arraycopy(words, starts[run], plain, keys[run], starts[run + 1] - starts[run]);
    }
    return plain;
  }

  /** How many of its positions an unpacked set has too, whatever their weights. */
  public int countIn(long[] plain) {
    int count = 0;
    for (int run = 0; run < keys.length && keys[run] < plain.length; run++) {
      int shift = starts[run] - keys[run];
      int end = Math.min(plain.length, endKey(run));
      for (int key = keys[run]; key < end; key++) {
        count += Long.bitCount(plain[key] & words[key + shift]);
      }
    }
    return count;
  }

  private int endKey(int run) {
    return keys[run] + starts[run + 1] - starts[run];
  }

  private int at(int run, int key) {
    return starts[run] + key - keys[run];
  }

  /** A hash that equal sets with equal salts share. */
  public Hash128 hash(Hash128 salt) {
    Hasher hasher = new Hasher().start().add(salt.high(), salt.low());
    for (int run = 0; run < keys.length; run++) {
      hasher.add(keys[run], starts[run + 1]);
    }
    for (int word = 0; word < words.length; word += 2) {
      hasher.add(words[word], word + 1 < words.length ? words[word + 1] : 0);
    }
    hasher.finish();
    return new Hash128(hasher.high(), hasher.low());
  }

  public void write(Outbox out) {
    ArrayMail.put(ArrayMail.put(ArrayMail.put(out, keys), starts), words);
  }

  public static WordRuns read(Inbox in) {
    return new WordRuns(ArrayMail.ints(in), ArrayMail.ints(in), ArrayMail.longs(in));
  }
}
