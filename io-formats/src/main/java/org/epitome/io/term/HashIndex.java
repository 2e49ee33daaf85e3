package org.epitome.io.term;

/** Gives 128-bit hashes dense numbers in the order of their first appearance. Not thread-safe. */
public final class HashIndex {
  private static final int RUN = 64;
  private static final int SLOTS_IN_CACHE = 1 << 15;

  private final Hashes hashes;

  // Open addressing. A slot holds 32 bits of the hash above its number plus one, so that a miss
  // and a resize never have to visit the hashes.
  private long[] slots;

  public HashIndex() {
    this(0);
  }

  /** Makes room for so many hashes at once. */
  public HashIndex(int expected) {
    hashes = Hashes.withRoomFor(expected);
    slots = new long[Math.max(16, 2 * Integer.highestOneBit(Math.min(expected, 1 << 28) / 5 * 8))];
  }

  public int size() {
    return hashes.size();
  }

  /** The hashes by number; a live view. */
  public Hashes hashes() {
    return hashes;
  }

  /** The number of a hash, or -1. */
  public int find(long high, long low) {
    return (int) slots[slotOf(high, low)] - 1;
  }

  /** The number of a hash; a new one gets the number {@link #size} had. */
  public int intern(long high, long low) {
    int slot = slotOf(high, low);
    if (slots[slot] != 0) {
      return (int) slots[slot] - 1;
    }
    int number = hashes.add(high, low);
    slots[slot] = low << 32 | (number + 1L);
    if (number > slots.length / 8 * 5) {
      grow();
    }
    return number;
  }

  /** Interns the first so many of some hashes, and returns their numbers. */
  public int[] internAll(Hashes many, int count) {
    int[] numbers = new int[count];
    Prefetcher prefetcher = new Prefetcher();
    for (int from = 0; from < count; from += RUN) {
      internRun(many, from, Math.min(from + RUN, count), numbers, prefetcher);
    }
    return numbers;
  }

  private void internRun(Hashes many, int from, int to, int[] numbers, Prefetcher prefetcher) {
    if (slots.length > SLOTS_IN_CACHE) {
      long loaded = 0;
      for (int i = from; i < to; i++) {
        loaded += loadSlot(many.low(i));
      }
      for (int i = from; i < to; i++) {
        loaded += loadHash(many.low(i));
      }
      prefetcher.keep(loaded);
    }
    for (int i = from; i < to; i++) {
      numbers[i] = intern(many.high(i), many.low(i));
    }
  }

  /** For a {@link Prefetcher}: loads where a lookup begins. Safe beside a writer. */
  public long loadSlot(long low) {
    long[] table = slots;
    return table[(int) low & (table.length - 1)];
  }

  /** For a {@link Prefetcher}, after {@link #loadSlot}: loads the hash that it would compare. */
  public long loadHash(long low) {
    long entry = loadSlot(low);
    return hashes.load((int) (entry >>> 32) == (int) low ? (int) entry - 1 : 0);
  }

  private int slotOf(long high, long low) {
    int mask = slots.length - 1;
    for (int slot = (int) low & mask; ; slot = (slot + 1) & mask) {
      long entry = slots[slot];
      if (entry == 0
          || ((int) (entry >>> 32) == (int) low && hashes.is((int) entry - 1, high, low))) {
        return slot;
      }
    }
  }

  private void grow() {
    long[] larger = new long[Math.multiplyExact(slots.length, 2)];
    int mask = larger.length - 1;
    for (long entry : slots) {
      if (entry != 0) {
        int slot = (int) (entry >>> 32) & mask;
        while (larger[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        larger[slot] = entry;
      }
    }
    slots = larger;
  }
}
