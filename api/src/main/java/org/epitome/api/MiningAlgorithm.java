package org.epitome.api;

/** How a {@link Miner} searches. */
public enum MiningAlgorithm {
  /** On all workers and threads. It chooses what {@link #APPROXDIS} chooses. */
  PARADIS,
  /** On one thread. Its score is at least half of the best there is. */
  APPROXDIS,
  /** On one thread, choosing from a cache of bounded size. It can be stopped at any time. */
  STREAMDIS,
  /** On one thread, swapping a pattern in when that raises the score. It can be stopped too. */
  HEUDIS,
  /**
   * The default: on all workers and threads, among the patterns that are worth reading. It searches
   * them all where they are few and otherwise follows a beam. It can be stopped at any time.
   */
  BEAMDIS;

  /** Whether {@link Miner#stopOn} has an effect. */
  public boolean isAnytime() {
    return this == STREAMDIS || this == HEUDIS || this == BEAMDIS;
  }
}
