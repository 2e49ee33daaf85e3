package org.epitome.io.unpack;

import java.util.Arrays;

/**
 * Undoes the Burrows-Wheeler transform. That is a walk through a table in which each step misses
 * the cache, and must wait for the one before. So several walks set out from evenly spaced rows and
 * take their steps together, each until it comes to such a row; then their stretches are joined.
 */
final class Rotations {
  private static final int LANES = 32;

  /** Every so many rows one is a start. */
  private static final int SPACING_BITS = 11;

  private static final int SPACING = 1 << SPACING_BITS;
  private static final int MOST_STARTS = Bzip2Symbols.LARGEST_BLOCK / SPACING + 2;

  /** For each row, the next one above its byte. The sign marks a next row that is a start. */
  private final int[] table = new int[Bzip2Symbols.LARGEST_BLOCK];

  private final int[] rows = new int[LANES];
  private final int[] walking = new int[LANES];

  /** The bytes of each lane's stretches. */
  private final byte[][] trails = new byte[LANES][0];

  private final int[] laneOf = new int[MOST_STARTS];
  private final int[] from = new int[MOST_STARTS];
  private final int[] to = new int[MOST_STARTS];
  private final int[] successor = new int[MOST_STARTS];
  private int origin;
  private int starts;

  /** Replaces the last column by the text, given how often each byte occurs and the text's row. */
  void restore(byte[] column, int size, int[] counts, int textRow) {
    origin = textRow;
    starts = (size + SPACING - 1) / SPACING + (origin % SPACING == 0 ? 0 : 1);
    link(column, size, counts);
    walk(size);
    int stretch = startNumber(origin);
    // A text that repeats itself leads back to its first row early, and goes round again.
    for (int at = 0; at < size; stretch = successor[stretch]) {
      int length = Math.min(size - at, to[stretch] - from[stretch]);
      System.arraycopy(trails[laneOf[stretch]], from[stretch], column, at, length);
      at += length;
    }
  }

  private void link(byte[] column, int size, int[] counts) {
    int[] next = new int[256];
    for (int value = 1; value < next.length; value++) {
      next[value] = next[value - 1] + counts[value - 1];
    }
    for (int row = 0; row < size; ) {
      int end = Math.min(row < origin ? origin : size, (row | (SPACING - 1)) + 1);
      int first = next[column[row] & 0xff];
      linkRows(column, row, end, next);
      table[first] |= Integer.MIN_VALUE;
      row = end;
    }
  }

  private void linkRows(byte[] column, int first, int end, int[] next) {
    for (int row = first; row < end; row++) {
      int value = column[row] & 0xff;
      table[next[value]++] = row << 8 | value;
    }
  }

  private int startNumber(int row) {
    return row % SPACING == 0 ? row >>> SPACING_BITS : starts - 1;
  }

  private void walk(int size) {
    int lanes = Math.min(LANES, starts);
    for (int lane = 0; lane < lanes; lane++) {
      setOut(lane, lane, 0, size);
    }
    int begun = lanes;
    int active = lanes;
    int[] order = new int[LANES];
    Arrays.setAll(order, lane -> lane);
    for (int step = 0; active > 0; ) {
      if (step + SPACING > trails[order[0]].length) {
        for (int lane = 0; lane < LANES; lane++) {
          trails[lane] = Arrays.copyOf(trails[lane], step + step / 2 + SPACING);
        }
      }
      step =
          active == LANES
              ? stepAll(step, step + SPACING)
              : stepSome(order, active, step, step + SPACING);
      for (int i = active - 1; i >= 0; i--) {
        int lane = order[i];
        if (rows[lane] < 0) {
          to[walking[lane]] = step;
          successor[walking[lane]] = startNumber(rows[lane] & ((1 << 23) - 1));
          if (begun < starts) {
            setOut(lane, begun++, step, size);
          } else {
            order[i] = order[--active];
          }
        }
      }
    }
  }

  private void setOut(int lane, int start, int step, int size) {
    walking[lane] = start;
    laneOf[start] = lane;
    from[start] = step;
    rows[lane] = start << SPACING_BITS < size ? start << SPACING_BITS : origin;
  }

  /** Steps until a lane has come to a start, whose row it then holds with the sign set. */
  private int stepAll(int first, int limit) {
    int step = first;
    for (int arrived = 0; arrived >= 0 && step < limit; step++) {
      for (int lane = 0; lane < LANES; lane++) {
        arrived |= advance(lane, step);
      }
    }
    return step;
  }

  private int stepSome(int[] lanes, int count, int first, int limit) {
    int step = first;
    for (int arrived = 0; arrived >= 0 && step < limit; step++) {
      for (int i = 0; i < count; i++) {
        arrived |= advance(lanes[i], step);
      }
    }
    return step;
  }

  private int advance(int lane, int step) {
    int entry = table[rows[lane]];
    trails[lane][step] = (byte) entry;
    rows[lane] = entry >> 8;
    return entry;
  }
}
