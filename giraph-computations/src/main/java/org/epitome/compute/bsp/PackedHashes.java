package org.epitome.compute.bsp;

import java.io.IOException;
import org.epitome.io.spill.SpillInput;
import org.epitome.io.spill.SpillOutput;
import org.epitome.io.term.Hashes;

/**
 * Writes hashes of which many are equal, as colours are. Writer and reader keep the same small
 * table of those met lately, and a hash that is in it takes two bytes.
 */
final class PackedHashes {
  private static final int LARGEST_TABLE = 1 << 12;
  private static final int NEW = 0xffff;

  private PackedHashes() {}

  private static Hashes tableFor(int size) {
    return new Hashes(Integer.highestOneBit(Math.min(size + 1, LARGEST_TABLE)));
  }

  static void write(SpillOutput out, Hashes hashes) throws IOException {
    out.writeInt(hashes.size());
    Hashes recent = tableFor(hashes.size());
    int mask = recent.size() - 1;
    for (int i = 0; i < hashes.size(); i++) {
      long high = hashes.high(i);
      long low = hashes.low(i);
      int entry = (int) low & mask;
      if (recent.is(entry, high, low)) {
        out.writeShort(entry);
      } else {
        recent.set(entry, high, low);
        out.writeShort(NEW);
        out.writeLong(high);
        out.writeLong(low);
      }
    }
  }

  static Hashes read(SpillInput in) throws IOException {
    Hashes hashes = new Hashes(in.readInt());
    Hashes recent = tableFor(hashes.size());
    int mask = recent.size() - 1;
    for (int i = 0; i < hashes.size(); i++) {
      int entry = in.readShort();
      if (entry == NEW) {
        hashes.set(i, in.readLong(), in.readLong());
        recent.set((int) hashes.low(i) & mask, hashes, i);
      } else {
        hashes.set(i, recent, entry);
      }
    }
    return hashes;
  }
}
