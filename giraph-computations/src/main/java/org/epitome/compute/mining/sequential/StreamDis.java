package org.epitome.compute.mining.sequential;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epitome.compute.mining.bits.PositionWeights;
import org.epitome.compute.mining.diversity.Objective;
import org.epitome.compute.mining.diversity.Ranking;

/**
 * Chooses from a cache of bounded size. When the cache is full, it keeps the best set so far, the
 * runners-up of the greedy choice and the most informative quarter, and drops the rest.
 */
final class StreamDis implements Chooser {
  private static final int LEAST_CAPACITY = 1024;
  private static final int CAPACITY_PER_PATTERN = 16;

  private final Objective objective;
  private final PositionWeights[] weights;
  private List<HeldCandidate> cache = new ArrayList<>();
  private Choice best = new Choice(List.of(), 0, 0);
  private long distances;
  private long bytes;

  StreamDis(Objective objective, PositionWeights[] weights) {
    this.objective = objective;
    this.weights = weights;
  }

  @Override
  public void offer(HeldCandidate candidate) {
    cache.add(candidate);
    bytes += candidate.candidate().bytes();
    if (cache.size() >= Math.max(LEAST_CAPACITY, CAPACITY_PER_PATTERN * objective.count())) {
      shrink();
    }
  }

  private void shrink() {
    Map<Integer, HeldCandidate> kept = new TreeMap<>();
    Objective twice = new Objective(2 * objective.count(), objective.alpha(), objective.scale());
    Stream.of(
            choice().members().stream(),
            greedy(twice).members().stream(),
            cache.stream()
                .sorted(Comparator.comparing(HeldCandidate::candidate, Ranking.ORDER))
                .limit(cache.size() / 4))
        .flatMap(Function.identity())
        .forEach(held -> kept.put(held.candidate().number(), held));
    cache = new ArrayList<>(kept.values());
    bytes = Chooser.bytes(cache);
  }

  private Choice greedy(Objective wanted) {
    Choice choice = Choice.greedy(cache, wanted, weights);
    distances += choice.distances();
    return choice;
  }

  @Override
  public Choice choice() {
    Choice now = greedy(objective);
    if (now.score() >= best.score()) {
      best = now;
    }
    return new Choice(best.members(), best.score(), distances);
  }

  @Override
  public long bytes() {
    return bytes;
  }
}
