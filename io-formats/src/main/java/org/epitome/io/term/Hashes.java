package org.epitome.io.term;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** A growable array of 128-bit hashes, 16 bytes each. */
public final class Hashes {
  /** The most hashes one array can hold. */
  public static final int MAX_SIZE = (Integer.MAX_VALUE - 8) / 2;

  private static final int RUN = 128;
  private static final int FEW = 12;

  private long[] words;
  private int size;

  /** Makes {@code size} hashes that are all zero. */
  public Hashes(int size) {
    this(new long[2 * size]);
  }

  /** Wraps pairs of high and low words. */
  public Hashes(long[] words) {
    this.words = words;
    this.size = words.length / 2;
  }

  /** Makes none yet, but the room for so many. */
  public static Hashes withRoomFor(int expected) {
    Hashes hashes = new Hashes(expected);
    hashes.clear();
    return hashes;
  }

  public int size() {
    return size;
  }

  public long high(int index) {
    return words[2 * index];
  }

  public long low(int index) {
    return words[2 * index + 1];
  }

  /** A high word, or 0 if another thread has only just added it. */
  long load(int index) {
    long[] array = words;
    return index >= 0 && 2L * index < array.length ? array[2 * index] : 0;
  }

  public boolean is(int index, long high, long low) {
    return words[2 * index] == high && words[2 * index + 1] == low;
  }

  public void set(int index, long high, long low) {
    words[2 * index] = high;
    words[2 * index + 1] = low;
  }

  public void set(int index, Hashes from, int fromIndex) {
    set(index, from.high(fromIndex), from.low(fromIndex));
  }

  public void set(int index, Hasher finished) {
    set(index, finished.high(), finished.low());
  }

  /** Adds a member to the set whose hash, a sum, is at {@code index}. */
  public void addTo(int index, Hasher member) {
    set(index, high(index) + member.high(), low(index) + member.low());
  }

  /** A copy of the hashes at the given indexes. */
  public Hashes inOrder(int[] order) {
    Hashes copy = new Hashes(order.length);
    for (int i = 0; i < order.length; i++) {
      copy.set(i, this, order[i]);
    }
    return copy;
  }

  /** Appends a hash and returns its index. */
  public int add(long high, long low) {
    if (2 * size == words.length) {
      if (size == MAX_SIZE) {
        throw new IllegalStateException("more than " + MAX_SIZE + " terms in one shard");
      }
      words = Arrays.copyOf(words, 2 * (int) Math.min(MAX_SIZE, size + size / 2 + 8L));
    }
    set(size, high, low);
    return size++;
  }

  public void clear() {
    size = 0;
  }

  /** Copies {@code [from, to)}, with zeros for what lies past the end. */
  public Hashes range(int from, int to) {
    return new Hashes(Arrays.copyOfRange(words, 2 * from, 2 * to));
  }

  /** The index of a hash in these sorted hashes, or -1. */
  public int search(long high, long low) {
    int from = 0;
    int to = size;
    while (from < to) {
      int middle = (from + to) >>> 1;
      int order = Hash128.compare(high(middle), low(middle), high, low);
      if (order == 0) {
        return middle;
      } else if (order < 0) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return -1;
  }

  /**
   * The indexes in ascending order of their hashes. Distinct hashes are evenly spread over their
   * range, so one bucket pass leaves almost nothing to compare.
   */
  public int[] sortedOrder() {
    long least = Long.MAX_VALUE;
    long most = 0;
    for (int i = 0; i < size; i++) {
      least = Math.min(least, high(i) >>> 32);
      most = Math.max(most, high(i) >>> 32);
    }
    double scale = (size - 1.0) / Math.max(1, most - least);
    int[] buckets = new int[size];
    for (int i = 0; i < size; i++) {
      buckets[i] = (int) (((high(i) >>> 32) - least) * scale);
    }
    Groups groups = Groups.of(buckets, size);
    int[] order = groups.members();
    Prefetcher prefetcher = new Prefetcher();
    for (int bucket = 0; bucket < size; bucket++) {
      if (bucket % RUN == 0) {
        prefetcher.fetch(
            this, order, groups.start(bucket), groups.start(Math.min(bucket + RUN, size)));
      }
      sort(order, groups.start(bucket), groups.end(bucket));
    }
    return order;
  }

  private void sort(int[] order, int from, int to) {
    if (to - from > FEW) {
      IntArrays.quickSort(order, from, to, this::compare);
      return;
    }
    for (int i = from + 1; i < to; i++) {
      int index = order[i];
      int at = i;
      for (; at > from && compare(order[at - 1], index) > 0; at--) {
        order[at] = order[at - 1];
      }
      order[at] = index;
    }
  }

  public int compare(int first, int second) {
    return Hash128.compare(high(first), low(first), high(second), low(second));
  }
}
