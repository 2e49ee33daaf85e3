package org.epitome.compute.mining.sequential;

import java.util.ArrayList;
import java.util.List;
import org.epitome.compute.mining.bits.PositionWeights;
import org.epitome.compute.mining.diversity.Objective;

/** Keeps every candidate, and chooses at the end. */
final class ApproxDis implements Chooser {
  private final Objective objective;
  private final PositionWeights[] weights;
  private final List<HeldCandidate> all = new ArrayList<>();
  private long bytes;

  ApproxDis(Objective objective, PositionWeights[] weights) {
    this.objective = objective;
    this.weights = weights;
  }

  @Override
  public void offer(HeldCandidate candidate) {
    all.add(candidate);
    bytes += candidate.candidate().bytes();
  }

  @Override
  public Choice choice() {
    return Choice.greedy(all, objective, weights);
  }

  @Override
  public long bytes() {
    return bytes;
  }
}
