package org.epitome.io.term;

/** Gives 128-bit hashes dense numbers in the order of their first appearance. Not thread-safe. */
public final class HashIndex {
  private final Hashes hashes = new Hashes(0);

  // Open addressing. A slot holds 32 bits of the hash above its number plus one, so that a miss
  // and a resize never have to visit the hashes.
  private long[] slots = new long[16];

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
