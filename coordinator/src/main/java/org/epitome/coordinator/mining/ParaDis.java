package org.epitome.coordinator.mining;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.diversity.Objective;
import org.epitome.compute.mining.diversity.SearchResult;
import org.epitome.compute.mining.labelled.Alphabet;
import org.epitome.compute.mining.labelled.Census;
import org.epitome.compute.mining.labelled.LabelSteps;
import org.epitome.compute.mining.labelled.Loads;
import org.epitome.compute.mining.labelled.MemoryBudget;
import org.epitome.compute.mining.lattice.Candidate;
import org.epitome.compute.mining.lattice.Child;
import org.epitome.compute.mining.lattice.Ending;
import org.epitome.compute.mining.lattice.Lattice;
import org.epitome.compute.mining.lattice.Parent;
import org.epitome.compute.mining.matching.Extensions;
import org.epitome.compute.mining.matching.FindExtensions;
import org.epitome.compute.mining.matching.Shape;
import org.epitome.compute.mining.matching.Verify;
import org.epitome.compute.mining.matching.WorkUnit;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.jspecify.annotations.Nullable;

/**
 * The parallel search (after Song, Wu, Lin, Dong and Sun, "Mining Summaries for Knowledge Graph
 * Search"). The master walks the lattice: it asks the shards which extensions occur, spawns and
 * reduces the children, has them verified, and judges them. A level too large for one round goes in
 * batches. {@link Diversification} follows, and records the {@link SearchResult}.
 */
final class ParaDis {
  static final String SEARCH = "search";
  private static final int MOST_EXTENSIONS = 200_000;

  private static final long LEAST_ROOM = 1 << 24;

  private final MiningSpec spec;
  private final Objective objective;
  private final Lattice lattice;
  private final CostModel costs;
  private final Redealing redealing;
  private final RoundSchedule schedule;
  private final Deadline deadline;
  private final int shards;

  private final List<Parent> parents = new ArrayList<>();
  private final Deque<Child> children = new ArrayDeque<>();
  private final List<Candidate> candidates = new ArrayList<>();

  private @Nullable VerificationBatch batch;
  private @Nullable Ending ending;

  ParaDis(MiningSpec spec, Ledger ledger) {
    Census census = ledger.get(Census.class);
    LabelSteps.Size size = ledger.get(LabelSteps.Size.class);
    this.spec = spec;
    objective = spec.objective(size.total());
    lattice = new Lattice(spec.bounds(size.total()), census, size);
    costs = new CostModel(census, lattice.bounds(), ledger.get(Alphabet.class).properties().size());
    long room =
        Math.min(
            spec.limits().shardBytes(),
            Math.max(LEAST_ROOM, ledger.get(MemoryBudget.class).roomPerShard()));
    redealing = new Redealing(census, spec.method().balance() ? room : 0);
    schedule = new RoundSchedule(census, spec.goal().depth(), room / 4);
    deadline = Deadline.in(spec.limits().millis());
    shards = census.shards();
  }

  Phase phases() {
    Phase verifyBatch =
        Phase.sequence(
            Phase.later(ledger -> verifySpread()),
            Phase.repeatUntil(
                ledger -> batch().isHandedOut(), Phase.later(ledger -> verifyDealt())),
            Phase.onMaster(ledger -> judge()));
    Phase search =
        Phase.repeatUntil(
            ledger -> noParentIsDue(),
            Phase.later(ledger -> findExtensions()),
            Phase.onMaster(this::spawn),
            Phase.repeatUntil(ledger -> noChildIsDue(), verifyBatch));
    return Phase.sequence(search.watchedBy(this::takeReports), Phase.later(this::diversify));
  }

  private void takeReports(Ledger ledger) {
    ledger.poll(Loads.class).ifPresent(loads -> lattice.level().loads().merge(loads));
    ledger
        .poll(Verify.Measures.class)
        .ifPresent(found -> batch().measures().putAll(found.byNumber()));
  }

  private boolean noParentIsDue() {
    if (ending == null && lattice.parents().isEmpty()) {
      ending = Ending.COMPLETE;
    }
    return hasEnded();
  }

  private boolean noChildIsDue() {
    return children.isEmpty() || hasEnded();
  }

  /** Looks at the clock, once there is a candidate to return. */
  private boolean hasEnded() {
    if (ending == null && !candidates.isEmpty() && deadline.millisLeft() <= 0) {
      ending = Ending.STOPPED;
    }
    return ending != null;
  }

  private Phase findExtensions() {
    Deque<Parent> waiting = lattice.parents();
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
    int[] shardOfUnit = Dealer.deal(ofUnit, lattice.level().loads());
    List<WorkUnit> units = new ArrayList<>();
    for (int i = 0; i < ofUnit.length; i++) {
      int shard = dealt.get(i) ? shardOfUnit[i] : WorkUnit.SPREAD;
      units.add(new WorkUnit(shard, i, List.of(parents.get(i).shape())));
    }
    Step find = new FindExtensions(units, spec.goal().depth(), spec.goal().maxSize());
    return Phase.sequence(prepareShards(), Phase.of(SEARCH, find));
  }

  /** Brings the shards' copies and conditions up to date with the patterns taken so far. */
  private Phase prepareShards() {
    return Phase.sequence(
        Phase.of(SEARCH, redealing.updates()), Phase.of(SEARCH, schedule.steps()));
  }

  private void spawn(Ledger ledger) {
    Map<Integer, Extensions> found = ledger.take(FindExtensions.Found.class).byUnit();
    Set<Shape> pending = new HashSet<>();
    for (int i = 0; i < parents.size(); i++) {
      Extensions extensions = requireNonNull(found.get(i));
      costs.learn(parents.get(i), extensions);
      children.addAll(lattice.spawn(parents.get(i), extensions, pending));
    }
    parents.clear();
  }

  private Phase verifySpread() {
    batch = new VerificationBatch(children, redealing, costs, schedule, shards);
    return Phase.sequence(prepareShards(), verify(batch.spreadUnits()));
  }

  /** Comes after the spread units, so that it can make up for their skew. */
  private Phase verifyDealt() {
    return verify(batch().dealtUnits(costs, lattice.level().loads()));
  }

  private Phase verify(List<WorkUnit> units) {
    return units.isEmpty()
        ? Phase.none()
        : Phase.of(SEARCH, new Verify(units, spec.goal().depth(), lattice.bounds().leastBase()));
  }

  private void judge() {
    VerificationBatch finished = batch();
    for (int i = 0; i < finished.children().size(); i++) {
      lattice
          .judge(finished.children().get(i), finished.measures().get(i), finished.isDealt(i))
          .ifPresent(candidates::add);
    }
    batch = null;
    ending = lattice.overflow(lattice.bytes()).orElse(null);
  }

  private VerificationBatch batch() {
    return requireNonNull(batch);
  }

  private Phase diversify(Ledger ledger) {
    Ending why = requireNonNull(ending);
    ledger.record(SearchResult.empty(why, lattice));
    return why.isOverflow() || candidates.isEmpty()
        ? Phase.none()
        : new Diversification(candidates, objective, shards, spec, schedule).phases();
  }
}
