package org.epitome.io.graph;

/**
 * Estimates how many distinct hashes it was given, to within a few percent (HyperLogLog). Threads
 * share it without a lock: a register seldom changes, and a lost change hardly moves the estimate.
 */
final class DistinctCount {
  private static final int BITS = 11;
  private static final int REGISTERS = 1 << BITS;

  private final byte[] ranks = new byte[REGISTERS];

  void add(long hash) {
    int register = (int) (hash >>> (Long.SIZE - BITS));
    long rest = hash << BITS | 1;
    if (rest >>> (Long.SIZE - 1 - ranks[register]) >>> 1
        == 0) { // Seldom, so the zeros are seldom counted.
      ranks[register] = (byte) (Long.numberOfLeadingZeros(rest) + 1);
    }
  }

  /** Adds a triple, given the low words of its nodes' hashes. */
  void add(long subject, int property, long object) {
    add((subject + Long.rotateLeft(object, 29) + property) * 0x9e3779b97f4a7c15L);
  }

  long estimate() {
    double sum = 0;
    int empty = 0;
    for (byte rank : ranks) {
      sum += 1.0 / (1L << Math.min(rank, 62));
      empty += rank == 0 ? 1 : 0;
    }
    double raw = 0.721 * REGISTERS * REGISTERS / sum;
    boolean few = raw < 2.5 * REGISTERS && empty > 0;
    return Math.round(few ? REGISTERS * Math.log((double) REGISTERS / empty) : raw);
  }
}
