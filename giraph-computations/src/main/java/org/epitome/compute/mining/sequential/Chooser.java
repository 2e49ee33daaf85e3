package org.epitome.compute.mining.sequential;

import java.util.List;

/** Sees the candidates one by one, and can name its choice at any time. */
sealed interface Chooser permits ApproxDis, StreamDis, HeuDis {
  void offer(HeldCandidate candidate);

  Choice choice();

  /** The size of the bit vectors that it holds. */
  long bytes();

  static long bytes(List<HeldCandidate> held) {
    return held.stream().mapToLong(one -> one.candidate().bytes()).sum();
  }
}
