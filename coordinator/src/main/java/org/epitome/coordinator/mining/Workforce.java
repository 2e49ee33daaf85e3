package org.epitome.coordinator.mining;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.labelled.Alphabet;
import org.epitome.compute.mining.labelled.Census;
import org.epitome.compute.mining.labelled.Loads;
import org.epitome.compute.mining.labelled.MemoryBudget;
import org.epitome.compute.mining.lattice.Bounds;
import org.epitome.compute.mining.lattice.Child;
import org.epitome.compute.mining.lattice.Lattice;
import org.epitome.compute.mining.lattice.Parent;
import org.epitome.compute.mining.matching.Extensions;
import org.epitome.compute.mining.matching.FindExtensions;
import org.epitome.compute.mining.matching.Measure;
import org.epitome.compute.mining.matching.Shape;
import org.epitome.compute.mining.matching.Verify;
import org.epitome.compute.mining.matching.WorkUnit;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.jspecify.annotations.Nullable;

/**
 * The shards as a parallel search sees them. It cuts the work on a batch of patterns into units,
 * spreads or deals those, and collects what comes back.
 */
final class Workforce {
  static final String SEARCH = "search";
  private static final int MOST_EXTENSIONS = 200_000;
  private static final long LEAST_ROOM = 1 << 24;

  /**
   * What became of a child.
   *
   * @param measure null if it was dealt and fell short
   */
  record Verdict(Child child, @Nullable Measure measure, boolean dealt) {}

  private final Bounds bounds;
  private final boolean footing;
  private final CostModel costs;
  private final Redealing redealing;
  private final RoundSchedule schedule;
  private final int shards;
  private final List<Parent> parents = new ArrayList<>();
  private @Nullable VerificationBatch batch;
  private Loads loads;

  Workforce(MiningSpec spec, Bounds bounds, Ledger ledger) {
    Census census = ledger.get(Census.class);
    this.bounds = bounds;
    footing = spec.method().beam();
    costs = new CostModel(census, bounds, ledger.get(Alphabet.class).properties().size());
    long room =
        Math.min(
            spec.limits().shardBytes(),
            Math.max(LEAST_ROOM, ledger.get(MemoryBudget.class).roomPerShard()));
    redealing = new Redealing(census, spec.method().balance() ? room : 0);
    schedule = new RoundSchedule(census, bounds.depth(), room / 4);
    shards = census.shards();
    loads = Loads.none(shards);
  }

  RoundSchedule schedule() {
    return schedule;
  }

  Redealing redealing() {
    return redealing;
  }

  /** Books the work from now on to these loads, and balances it against them. */
  void chargeTo(Loads newLoads) {
    loads = newLoads;
  }

  /** Takes a batch of parents from the queue and has their extensions found, for {@link #spawn}. */
  Phase findExtensions(Deque<Parent> waiting) {
    BitSet dealt = new BitSet();
    for (long expected = 0;
        !waiting.isEmpty() && expected < MOST_EXTENSIONS && !schedule.isFull(); ) {
      Parent parent = waiting.remove();
      expected += costs.extensionCount(parent.shape());
      if (redealing.deals(parent)) {
        dealt.set(parents.size());
      } else {
        schedule.add(parent.shape());
      }
      parents.add(parent);
    }
    long[] ofUnit = new long[parents.size()];
    Arrays.setAll(ofUnit, i -> dealt.get(i) ? costs.extend(parents.get(i)) : 0);
    int[] shardOfUnit = Dealer.deal(ofUnit, loads);
    List<WorkUnit> units = new ArrayList<>();
    for (int i = 0; i < ofUnit.length; i++) {
      int shard = dealt.get(i) ? shardOfUnit[i] : WorkUnit.SPREAD;
      units.add(new WorkUnit(shard, i, List.of(parents.get(i).shape())));
    }
    Step find = new FindExtensions(units, bounds.depth(), bounds.maxSize());
    return Phase.sequence(prepareShards(), Phase.of(SEARCH, find)).watchedBy(this::takeReports);
  }

  /**
   * The children of that batch.
   *
   * @param pending see {@link Lattice#spawn}
   * @param most it gives up once more than so many are pending
   */
  List<Child> spawn(Ledger ledger, Lattice lattice, Set<Shape> pending, long most) {
    Map<Integer, Extensions> found = ledger.take(FindExtensions.Found.class).byUnit();
    List<Child> children = new ArrayList<>();
    for (int i = 0; i < parents.size() && pending.size() <= most; i++) {
      Extensions extensions = requireNonNull(found.get(i));
      costs.learn(parents.get(i), extensions);
      children.addAll(lattice.spawn(parents.get(i), extensions, pending));
    }
    parents.clear();
    return children;
  }

  /** Takes a batch of children from the queue and has them verified, for {@link #takeVerdicts}. */
  Phase verify(Deque<Child> waiting) {
    batch = new VerificationBatch(waiting, redealing, costs, schedule, shards);
    // The dealt units come after the spread ones, so that they can make up for their skew.
    return Phase.sequence(
            prepareShards(),
            verifyUnits(batch.spreadUnits()),
            Phase.repeatUntil(
                ledger -> batch().isHandedOut(),
                Phase.later(ledger -> verifyUnits(batch().dealtUnits(costs, loads)))))
        .watchedBy(this::takeReports);
  }

  List<Verdict> takeVerdicts() {
    VerificationBatch finished = batch();
    batch = null;
    return IntStream.range(0, finished.children().size())
        .mapToObj(
            i ->
                new Verdict(
                    finished.children().get(i), finished.measures().get(i), finished.isDealt(i)))
        .toList();
  }

  /**
   * Has all shards work on some patterns, in as many batches as their memory asks for.
   *
   * @param work makes the step for a batch from the index of its first pattern, and its patterns
   * @param collect takes what a batch reported, before the next one overwrites it
   */
  Phase spread(
      List<Shape> patterns, BiFunction<Integer, List<Shape>, Step> work, Phase.Action collect) {
    List<Step> steps = new ArrayList<>();
    for (int first = 0, end = 0; first < patterns.size(); first = end) {
      while (end < patterns.size() && !schedule.isFull()) {
        schedule.add(patterns.get(end++));
      }
      steps.addAll(schedule.steps());
      steps.add(work.apply(first, List.copyOf(patterns.subList(first, end))));
    }
    return Phase.of(SEARCH, steps).watchedBy(collect).watchedBy(this::takeReports);
  }

  /** Brings the shards' copies and conditions up to date with the patterns taken so far. */
  private Phase prepareShards() {
    return Phase.sequence(
        Phase.of(SEARCH, redealing.updates()), Phase.of(SEARCH, schedule.steps()));
  }

  private Phase verifyUnits(List<WorkUnit> units) {
    return units.isEmpty()
        ? Phase.none()
        : Phase.of(SEARCH, new Verify(units, bounds.depth(), bounds.leastBase(), footing));
  }

  private void takeReports(Ledger ledger) {
    ledger.poll(Loads.class).ifPresent(loads::merge);
    ledger
        .poll(Verify.Measures.class)
        .ifPresent(found -> batch().measures().putAll(found.byNumber()));
  }

  private VerificationBatch batch() {
    return requireNonNull(batch);
  }
}
