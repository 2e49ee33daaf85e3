package org.epitome.coordinator.mining;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.diversity.Addition;
import org.epitome.compute.mining.diversity.BestPairs;
import org.epitome.compute.mining.diversity.DiversitySteps;
import org.epitome.compute.mining.diversity.Objective;
import org.epitome.compute.mining.diversity.Ranking;
import org.epitome.compute.mining.diversity.SearchResult;
import org.epitome.compute.mining.diversity.Tile;
import org.epitome.compute.mining.labelled.Loads;
import org.epitome.compute.mining.labelled.MemoryBudget;
import org.epitome.compute.mining.lattice.Candidate;
import org.epitome.compute.mining.lattice.Ending;
import org.epitome.compute.mining.matching.Shape;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.jspecify.annotations.Nullable;

/**
 * Chooses among the candidates of all levels, and completes the {@link SearchResult}.
 *
 * <p>Groups are compared in waves of growing size, the most informative first. Each wave raises the
 * bar for the next, and a group that the bounds rule out never has its bit vector sent anywhere.
 */
final class Diversification implements Phase {
  private static final String NAME = "diversify";
  private static final int GROWTH = 4;
  private static final int LEAST_WAVE = 16;

  /** The bytes of bit vectors that each shard read. */
  record Effort(Loads loads) {}

  private enum Stage {
    PAIRS,
    ADDITION,
    SCORE,
    RECORD,
    OVER
  }

  private final List<Candidate> candidates;
  private final Ranking ranking;
  private final Tiling tiling;
  private final RoundSchedule schedule;
  private final Deadline deadline;
  private final Loads loads;
  private final BestPairs best;
  private final IntArrayList chosen = new IntArrayList();
  private final Deque<Step> steps = new ArrayDeque<>();
  private Addition addition = Addition.NONE;
  private Stage stage = Stage.PAIRS;
  private int examined;
  private int shared;

  Diversification(
      List<Candidate> candidates,
      Objective objective,
      int shards,
      MiningSpec spec,
      RoundSchedule schedule) {
    this.candidates = candidates;
    this.schedule = schedule;
    deadline = Deadline.in(spec.limits().choiceMillis());
    ranking = Ranking.of(candidates, objective);
    long[] bytesBefore = new long[ranking.groupCount() + 1];
    for (int group = 0; group < ranking.groupCount(); group++) {
      bytesBefore[group + 1] = bytesBefore[group] + candidate(ranking.leader(group)).bytes();
    }
    tiling = new Tiling(ranking, bytesBefore, shards, spec.method().balance());
    loads = Loads.none(shards);
    best = ranking.newBestPairs();
    if (ranking.count() <= objective.count()) {
      IntStream.range(0, ranking.count()).forEach(chosen::add);
      stage = Stage.SCORE;
    } else if (objective.count() == 1) {
      stage = Stage.ADDITION;
    }
  }

  private Candidate candidate(int rank) {
    return candidates.get(ranking.numbers()[rank]);
  }

  @Override
  public @Nullable Step next(Ledger ledger) {
    if (ledger.find(Loads.class).isPresent()) {
      loads.merge(ledger.take(Loads.class));
    }
    while (steps.isEmpty() && stage != Stage.OVER) {
      ledger.enter(NAME);
      stage =
          switch (stage) {
            case PAIRS -> findPairs(ledger);
            case ADDITION -> findAddition(ledger);
            case SCORE -> score(ledger);
            case RECORD, OVER -> record(ledger);
          };
    }
    return steps.poll();
  }

  private Stage findPairs(Ledger ledger) {
    if (ledger.find(DiversitySteps.FoundPairs.class).isPresent()) {
      best.addAll(ledger.take(DiversitySteps.FoundPairs.class).pairs());
    }
    int from = examined;
    int to = nextWave();
    // The first wave is never cut short, since it holds enough candidates for a choice.
    examined = from == 0 ? to : tiling.affordable(from, to, best);
    List<List<Tile>> tiles = tiling.pairs(from, examined, best, loads);
    if (groupsIn(tiles) > 0 && (from == 0 || hasTime(ledger))) {
      return run(new DiversitySteps.FindPairs(tiles, best.kept()), groupsIn(tiles), stage, ledger);
    }
    chosen.addAll(best.choose());
    examined = 0;
    return chosen.size() < ranking.objective().count() ? Stage.ADDITION : Stage.SCORE;
  }

  private Stage findAddition(Ledger ledger) {
    if (ledger.find(Addition.class).isPresent()) {
      addition = ledger.take(Addition.class);
    }
    int from = examined;
    examined = nextWave();
    List<List<Tile>> tiles = tiling.additions(from, examined, chosen.size(), addition, loads);
    if (groupsIn(tiles) > 0 && (from == 0 || hasTime(ledger))) {
      Step step = new DiversitySteps.FindAddition(tiles, chosen.toIntArray(), addition);
      return run(step, groupsIn(tiles), stage, ledger);
    }
    chosen.add(addition.rank());
    return Stage.SCORE;
  }

  private Stage score(Ledger ledger) {
    chosen.sort(null);
    int groups =
        1 + chosen.intStream().map(rank -> ranking.groupOfRank()[rank]).max().orElseThrow();
    return run(new DiversitySteps.End(chosen.toIntArray()), groups, Stage.RECORD, ledger);
  }

  private Stage record(Ledger ledger) {
    ledger.record(new Effort(loads));
    ledger.record(
        ledger
            .get(SearchResult.class)
            .choosing(
                chosen.intStream().mapToObj(this::candidate).toList(),
                ledger.take(DiversitySteps.Score.class).value(),
                ledger.total(DiversitySteps.Counter.DISTANCES)));
    return Stage.OVER;
  }

  /** Where the next wave ends at the latest. */
  private int nextWave() {
    long end = Math.max((long) GROWTH * examined, 2L * ranking.objective().count() + LEAST_WAVE);
    return (int) Math.min(end, ranking.groupCount());
  }

  /** Marks the result as partial if there is none. */
  private boolean hasTime(Ledger ledger) {
    if (deadline.millisLeft() > 0) {
      return true;
    }
    ledger.record(ledger.get(SearchResult.class).endingAs(Ending.STOPPED));
    return false;
  }

  private static int groupsIn(List<List<Tile>> tiles) {
    return tiles.stream().flatMap(List::stream).mapToInt(Tile::endColumn).max().orElse(0);
  }

  /** Queues a step, after those that give every shard the vectors of the first groups. */
  private Stage run(Step step, int groups, Stage then, Ledger ledger) {
    if (tiling.bytesBefore()[groups] > ledger.get(MemoryBudget.class).roomPerShard()) {
      ledger.record(ledger.get(SearchResult.class).endingAs(Ending.TOO_LARGE));
      return Stage.OVER;
    }
    while (shared < groups) {
      List<Shape> shapes = new ArrayList<>();
      while (shared + shapes.size() < groups && !schedule.isFull()) {
        Shape shape = candidate(ranking.leader(shared + shapes.size())).shape();
        schedule.add(shape);
        shapes.add(shape);
      }
      steps.addAll(schedule.steps());
      Step share = new DiversitySteps.Share(shapes, schedule.depth());
      steps.add(
          shared == 0
              ? Step.of(new DiversitySteps.Begin(ranking, schedule.depth()), share)
              : share);
      steps.add(new DiversitySteps.Join());
      shared += shapes.size();
    }
    steps.add(step);
    return then;
  }
}
