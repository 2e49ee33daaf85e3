package org.epitome.compute.quotients.refinement;

import org.epitome.compute.quotients.roles.HashSetSum;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.Hashes;

/** Hashes a signature as it is written. Block names are made of it, so it must never change. */
public final class SignatureHash {
  /** What a signature is a sequence of. */
  public enum Item {
    NUMBER(0),
    TEXT(1),
    NAME(2),
    SET(3),
    SEPARATOR(4);

    private final int tag;

    Item(int tag) {
      this.tag = tag;
    }
  }

  private final Hasher hasher = new Hasher();
  private final HashSetSum set = new HashSetSum();
  private final boolean tagged;

  /** Takes whether to hash the sort of each item too, as it must where any may stand anywhere. */
  SignatureHash(boolean tagged) {
    this.tagged = tagged;
  }

  void start(long blockHigh, long blockLow) {
    hasher.start().add(blockHigh, blockLow);
  }

  public void add(Item item, long high, long low) {
    if (tagged) {
      hasher.add(item.tag, 0);
    }
    hasher.add(high, low);
  }

  /** Takes the members of a set, until {@link #endSet}. */
  public HashSetSum beginSet() {
    set.clear();
    return set;
  }

  public void endSet() {
    add(Item.SET, set.high(), set.low());
  }

  /** Adds the set of the colours of {@code slots[from..to)}. */
  public void addSet(Hashes colours, int[] slots, int from, int to) {
    if (to - from == 1) {
      add(Item.SET, colours.high(slots[from]), colours.low(slots[from]));
      return;
    }
    beginSet();
    for (int i = from; i < to; i++) {
      set.add(colours.high(slots[i]), colours.low(slots[i]));
    }
    endSet();
  }

  Hasher finish() {
    return hasher.finish();
  }
}
