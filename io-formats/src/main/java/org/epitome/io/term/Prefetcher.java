package org.epitome.io.term;

/**
 * Pulls hashes into the processor's cache ahead of their use. Java has no prefetch instruction, but
 * in a loop that does nothing else many loads are under way at once, where real work would wait for
 * each in turn.
 */
public final class Prefetcher {
  private final int[] scratch = new int[256];
  private long sum; // Kept so that the compiler keeps the loads.

  /** Fetches the hashes at {@code indexes[from..to)}. */
  public void fetch(Hashes hashes, int[] indexes, int from, int to) {
    long loaded = 0;
    for (int i = from; i < to; i++) {
      loaded += hashes.high(indexes[i]);
    }
    keep(loaded);
  }

  /** Room for a caller's indexes. */
  public int[] scratch() {
    return scratch;
  }

  /** Takes what a caller's own loop has loaded. */
  public void keep(long loaded) {
    sum += loaded;
  }

  @Override
  public String toString() {
    return "Prefetcher[" + sum + "]";
  }
}
