package org.epitome.coordinator.mining;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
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

/**
 * Chooses among the candidates of all levels, and completes the {@link SearchResult}.
 *
 * <p>Groups are compared in waves of growing size, the most informative first. Each wave raises the
 * bar for the next, and a group that the bounds rule out never has its bit vector sent anywhere.
 */
final class Diversification {
  private static final String NAME = "diversify";
  private static final int GROWTH = 4;
  private static final int LEAST_WAVE = 16;

  /** The bytes of bit vectors that each shard read. */
  record Effort(Loads loads) {}

  /** What is still to be found. */
  private enum Stage {
    PAIRS,
    ADDITION,
    SCORE,
    NOTHING
  }

  private final List<Candidate> candidates;
  private final Ranking ranking;
  private final Tiling tiling;
  private final RoundSchedule schedule;
  private final Deadline deadline;
  private final Loads loads;
  private final BestPairs best;
  private final IntArrayList chosen = new IntArrayList();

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

  Phase phases() {
    return Phase.sequence(
            Phase.repeatUntil(ledger -> stage != Stage.PAIRS, Phase.later(this::findPairs)),
            Phase.repeatUntil(ledger -> stage != Stage.ADDITION, Phase.later(this::findAddition)),
            Phase.later(ledger -> stage == Stage.SCORE ? score(ledger) : Phase.none()),
            Phase.onMaster(this::record))
        .watchedBy(ledger -> ledger.poll(Loads.class).ifPresent(loads::merge));
  }

  private Phase findPairs(Ledger ledger) {
    ledger.poll(DiversitySteps.FoundPairs.class).ifPresent(found -> best.addAll(found.pairs()));
    int from = examined;
    int to = nextWave();
    // The first wave is never cut short, since it holds enough candidates for a choice.
    examined = from == 0 ? to : tiling.affordable(from, to, best);
    List<List<Tile>> tiles = tiling.pairs(from, examined, best, loads);
    if (groupsIn(tiles) > 0 && (from == 0 || hasTime(ledger))) {
      return run(new DiversitySteps.FindPairs(tiles, best.kept()), groupsIn(tiles), ledger);
    }
    chosen.addAll(best.choose());
    examined = 0;
    stage = chosen.size() < ranking.objective().count() ? Stage.ADDITION : Stage.SCORE;
    return Phase.none();
  }

  private Phase findAddition(Ledger ledger) {
    addition = ledger.poll(Addition.class).orElse(addition);
    int from = examined;
    examined = nextWave();
    List<List<Tile>> tiles = tiling.additions(from, examined, chosen.size(), addition, loads);
    if (groupsIn(tiles) > 0 && (from == 0 || hasTime(ledger))) {
      Step step = new DiversitySteps.FindAddition(tiles, chosen.toIntArray(), addition);
      return run(step, groupsIn(tiles), ledger);
    }
    chosen.add(addition.rank());
    stage = Stage.SCORE;
    return Phase.none();
  }

  private Phase score(Ledger ledger) {
    chosen.sort(null);
    int groups =
        1 + chosen.intStream().map(rank -> ranking.groupOfRank()[rank]).max().orElseThrow();
    return run(new DiversitySteps.End(chosen.toIntArray()), groups, ledger);
  }

  private void record(Ledger ledger) {
    if (stage == Stage.NOTHING) {
      return;
    }
    ledger.record(new Effort(loads));
    ledger.record(
        ledger
            .get(SearchResult.class)
            .choosing(
                chosen.intStream().mapToObj(this::candidate).toList(),
                ledger.take(DiversitySteps.Score.class).value(),
                ledger.total(DiversitySteps.Counter.DISTANCES)));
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

  /** A step, after those that give every shard the vectors of the first groups. */
  private Phase run(Step step, int groups, Ledger ledger) {
    if (tiling.bytesBefore()[groups] > ledger.get(MemoryBudget.class).roomPerShard()) {
      ledger.record(ledger.get(SearchResult.class).endingAs(Ending.TOO_LARGE));
      stage = Stage.NOTHING;
      return Phase.none();
    }
    List<Step> steps = new ArrayList<>();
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
    return Phase.of(NAME, steps);
  }
}
