package org.epitome.compute.quotients.roles;

import org.epitome.io.term.HashIndex;
import org.epitome.io.term.Hashes;
import org.jspecify.annotations.Nullable;

/** Hashes a set of hashes as the sum of its members: order and repeats make no difference. */
public final class HashSetSum implements HashSink {
  private static final int FEW = 12;

  private final Hashes few = new Hashes(0);
  private @Nullable HashIndex many;
  private long high;
  private long low;

  public void clear() {
    few.clear();
    many = null;
    high = 0;
    low = 0;
  }

  @Override
  public void add(long memberHigh, long memberLow) {
    if (isNew(memberHigh, memberLow)) {
      high += memberHigh;
      low += memberLow;
    }
  }

  private boolean isNew(long memberHigh, long memberLow) {
    for (int i = 0; i < few.size(); i++) {
      if (few.is(i, memberHigh, memberLow)) {
        return false;
      }
    }
    if (few.size() < FEW) {
      few.add(memberHigh, memberLow);
      return true;
    }
    if (many == null) {
      many = new HashIndex();
    }
    int known = many.size();
    return many.intern(memberHigh, memberLow) == known;
  }

  public long high() {
    return high;
  }

  public long low() {
    return low;
  }
}
