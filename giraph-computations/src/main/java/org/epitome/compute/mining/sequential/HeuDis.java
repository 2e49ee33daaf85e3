package org.epitome.compute.mining.sequential;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.epitome.compute.mining.bits.PositionWeights;
import org.epitome.compute.mining.diversity.Objective;

/** Keeps k candidates, and swaps a new one in for the member whose loss raises F the most. */
final class HeuDis implements Chooser {
  /** A gain below this is rounding. */
  private static final double LEAST_GAIN = 1e-12;

  private final Objective objective;
  private final PositionWeights[] weights;
  private final List<HeldCandidate> members = new ArrayList<>();
  private final double[][] apart;
  private final double[] sums;
  private long distances;

  HeuDis(Objective objective, PositionWeights[] weights) {
    this.objective = objective;
    this.weights = weights;
    apart = new double[objective.count()][objective.count()];
    sums = new double[objective.count()];
  }

  @Override
  public void offer(HeldCandidate candidate) {
    double[] row = new double[objective.count()];
    double sum = 0;
    for (int i = 0; i < members.size(); i++) {
      row[i] = candidate.base().distance(members.get(i).base(), weights);
      sum += row[i];
    }
    distances += members.size();
    if (members.size() < objective.count()) {
      members.add(candidate);
      seat(members.size() - 1, row);
      return;
    }
    int best = -1;
    double bestGain = LEAST_GAIN;
    for (int i = 0; i < members.size(); i++) {
      double gain = share(candidate, sum - row[i]) - share(members.get(i), sums[i]);
      if (gain > bestGain) {
        best = i;
        bestGain = gain;
      }
    }
    if (best >= 0) {
      members.set(best, candidate);
      seat(best, row);
    }
  }

  private double share(HeldCandidate member, double sum) {
    return objective.score(objective.informativeness(member.candidate()), sum, members.size());
  }

  private void seat(int seat, double[] row) {
    row[seat] = 0;
    apart[seat] = row;
    for (int i = 0; i < members.size(); i++) {
      apart[i][seat] = row[i];
      sums[i] = Arrays.stream(apart[i]).sum();
    }
  }

  @Override
  public Choice choice() {
    Choice all = Choice.greedy(members, objective, weights);
    return new Choice(all.members(), all.score(), distances);
  }

  @Override
  public long bytes() {
    return Chooser.bytes(members);
  }
}
