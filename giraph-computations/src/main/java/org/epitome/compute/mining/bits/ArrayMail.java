package org.epitome.compute.mining.bits;

import java.util.Arrays;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;

/** Sends arrays, each behind its length. */
final class ArrayMail {
  private ArrayMail() {}

  static Outbox put(Outbox out, int[] values) {
    out.putInt(values.length);
    for (int value : values) {
      out.putInt(value);
    }
    return out;
  }

  static void put(Outbox out, long[] values) {
    out.putInt(values.length);
    for (long value : values) {
      out.putLong(value);
    }
  }

  static int[] ints(Inbox in) {
    int[] values = new int[in.getInt()];
    Arrays.setAll(values, i -> in.getInt());
    return values;
  }

  static long[] longs(Inbox in) {
    long[] values = new long[in.getInt()];
    Arrays.setAll(values, i -> in.getLong());
    return values;
  }
}
