package org.epitome.compute.diversity;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.roaringbitmap.RoaringBitmap;

/**
 * A set of ids as those 64-bit words of its bit vector that are not zero. A RoaringBitmap lists a
 * few thousand ids one by one, however close they lie; words intersect many times faster.
 *
 * @param keys by word, its first id over 64; ascending
 */
record Words(int[] keys, long[] bits) {
  static final int BYTES_EACH = Integer.BYTES + Long.BYTES;

  static Words of(RoaringBitmap ids) {
    IntArrayList keys = new IntArrayList();
    LongArrayList bits = new LongArrayList();
    for (int id : ids.toArray()) {
      if (keys.isEmpty() || keys.topInt() != id / Long.SIZE) {
        keys.add(id / Long.SIZE);
        bits.add(0);
      }
      bits.elements()[bits.size() - 1] |= 1L << id;
    }
    return new Words(keys.toIntArray(), bits.toLongArray());
  }
}
