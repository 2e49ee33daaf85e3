package org.epitome.io.term;

/**
 * Finds many hashes among sorted ones. These are evenly spread, so a table over their range leads
 * to within a step or two of each.
 */
public final class HashDirectory {
  private static final int RUN = 64;

  private final Hashes sorted;
  private final long least;
  private final double scale;
  private final Prefetcher prefetcher = new Prefetcher();

  /** For each cell of the range, the first hash that is not before it. */
  private final int[] firsts;

  public HashDirectory(Hashes sorted) {
    int size = sorted.size();
    this.sorted = sorted;
    this.least = size == 0 ? 0 : sorted.high(0) >>> 32;
    this.scale = size == 0 ? 0 : (size - 1.0) / Math.max(1, (sorted.high(size - 1) >>> 32) - least);
    this.firsts = new int[size];
    for (int index = 0, cell = 0; index < size; index++) {
      for (int last = cellOf(sorted.high(index)); cell <= last; cell++) {
        firsts[cell] = index;
      }
    }
  }

  private int cellOf(long high) {
    return (int) (((high >>> 32) - least) * scale);
  }

  /** The index of each of some hashes, all of which must be there. */
  public int[] indexes(Hashes wanted) {
    int[] indexes = new int[wanted.size()];
    for (int from = 0; from < indexes.length; from += RUN) {
      int to = Math.min(from + RUN, indexes.length);
      for (int i = from; i < to; i++) {
        indexes[i] = firsts[cellOf(wanted.high(i))];
      }
      prefetcher.fetch(sorted, indexes, from, to);
      for (int i = from; i < to; i++) {
        while (!sorted.is(indexes[i], wanted.high(i), wanted.low(i))) {
          indexes[i]++;
        }
      }
    }
    return indexes;
  }
}
