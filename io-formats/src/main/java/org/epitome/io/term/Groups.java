package org.epitome.io.term;

/**
 * Numbers gathered by key, as a counting sort leaves them.
 *
 * @param starts where each key's members begin, and after the last key their number
 */
public record Groups(int[] starts, int[] members) {
  /** Gathers the indexes of {@code keys}, each group ascending. Negative keys are left out. */
  public static Groups of(int[] keys, int keyCount) {
    int[] starts = new int[keyCount + 1];
    for (int key : keys) {
      if (key >= 0) {
        starts[key]++;
      }
    }
    for (int key = 1; key <= keyCount; key++) {
      starts[key] += starts[key - 1];
    }
    int[] members = new int[starts[keyCount]];
    for (int i = keys.length - 1; i >= 0; i--) {
      if (keys[i] >= 0) {
        members[--starts[keys[i]]] = i;
      }
    }
    return new Groups(starts, members);
  }

  public int start(int key) {
    return starts[key];
  }

  public int end(int key) {
    return starts[key + 1];
  }

  public int member(int position) {
    return members[position];
  }

  /** The key whose members hold a position, given ascending starts and after the last the end. */
  public static int keyAt(int[] starts, int position) {
    int from = 0;
    int to = starts.length - 1;
    while (to - from > 1) {
      int middle = (from + to) >>> 1;
      if (starts[middle] <= position) {
        from = middle;
      } else {
        to = middle;
      }
    }
    return from;
  }

  /** For each number of a permutation, the position at which it stands. */
  public static int[] ranks(int[] order) {
    int[] ranks = new int[order.length];
    for (int i = 0; i < order.length; i++) {
      ranks[order[i]] = i;
    }
    return ranks;
  }
}
