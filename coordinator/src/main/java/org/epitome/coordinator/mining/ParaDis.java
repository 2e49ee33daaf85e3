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
final class ParaDis implements Phase {
  static final String SEARCH = "search";
  private static final int MOST_EXTENSIONS = 200_000;

  private static final long LEAST_ROOM = 1 << 24;

  private enum Stage {
    EXTEND,
    SPAWN,
    VERIFY,
    DEAL,
    JUDGE
  }

  private final MiningSpec spec;
  private final Objective objective;
  private final Lattice lattice;
  private final CostModel costs;
  private final Redealing redealing;
  private final RoundSchedule schedule;
  private final Deadline deadline;
  private final int shards;
  private final Deque<Step> steps = new ArrayDeque<>();
  private final List<Parent> parents = new ArrayList<>();
  private final Deque<Child> children = new ArrayDeque<>();
  private final List<Candidate> candidates = new ArrayList<>();
  private Stage stage = Stage.EXTEND;
  private @Nullable VerificationBatch batch;
  private @Nullable Phase ending;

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

  @Override
  public @Nullable Step next(Ledger ledger) {
    if (ending == null && ledger.find(Loads.class).isPresent()) {
      lattice.level().loads().merge(ledger.take(Loads.class));
    }
    if (batch != null && ledger.find(Verify.Measures.class).isPresent()) {
      batch.measures().putAll(ledger.take(Verify.Measures.class).byNumber());
    }
    while (steps.isEmpty()) {
      if (ending != null) {
        return ending.next(ledger);
      }
      ledger.enter(SEARCH);
      stage =
          switch (stage) {
            case EXTEND -> extend(ledger);
            case SPAWN -> spawn(ledger);
            case VERIFY -> verify(ledger);
            case DEAL -> deal(requireNonNull(batch));
            case JUDGE -> judge(requireNonNull(batch), ledger);
          };
    }
    return steps.remove();
  }

  private Stage extend(Ledger ledger) {
    Deque<Parent> waiting = lattice.parents();
    if (waiting.isEmpty() || isTimeUp()) {
      return end(waiting.isEmpty() ? Ending.COMPLETE : Ending.STOPPED, ledger);
    }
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
    steps.addAll(redealing.updates());
    steps.addAll(schedule.steps());
    steps.add(new FindExtensions(units, spec.goal().depth(), spec.goal().maxSize()));
    return Stage.SPAWN;
  }

  private Stage spawn(Ledger ledger) {
    Map<Integer, Extensions> found = ledger.take(FindExtensions.Found.class).byUnit();
    Set<Shape> pending = new HashSet<>();
    for (int i = 0; i < parents.size(); i++) {
      Extensions extensions = requireNonNull(found.get(i));
      costs.learn(parents.get(i), extensions);
      children.addAll(lattice.spawn(parents.get(i), extensions, pending));
    }
    parents.clear();
    return Stage.VERIFY;
  }

  private Stage verify(Ledger ledger) {
    if (children.isEmpty()) {
      return Stage.EXTEND;
    }
    if (isTimeUp()) {
      return end(Ending.STOPPED, ledger);
    }
    batch = new VerificationBatch(children, redealing, costs, schedule, shards);
    steps.addAll(redealing.updates());
    steps.addAll(schedule.steps());
    queue(batch.spreadUnits());
    return Stage.DEAL;
  }

  /** Comes after the spread units, so that it can make up for their skew. */
  private Stage deal(VerificationBatch running) {
    List<WorkUnit> hand = running.dealtUnits(costs, lattice.level().loads());
    queue(hand);
    return hand.isEmpty() ? Stage.JUDGE : Stage.DEAL;
  }

  private void queue(List<WorkUnit> units) {
    if (!units.isEmpty()) {
      steps.add(new Verify(units, spec.goal().depth(), lattice.bounds().leastBase()));
    }
  }

  private Stage judge(VerificationBatch finished, Ledger ledger) {
    for (int i = 0; i < finished.children().size(); i++) {
      lattice
          .judge(finished.children().get(i), finished.measures().get(i), finished.isDealt(i))
          .ifPresent(candidates::add);
    }
    batch = null;
    return lattice.overflow(lattice.bytes()).map(why -> end(why, ledger)).orElse(Stage.VERIFY);
  }

  private boolean isTimeUp() {
    return !candidates.isEmpty() && deadline.millisLeft() <= 0;
  }

  private Stage end(Ending why, Ledger ledger) {
    SearchResult found = SearchResult.empty(why, lattice);
    ledger.record(found);
    ending =
        why.isOverflow() || candidates.isEmpty()
            ? Phase.sequence()
            : new Diversification(candidates, objective, shards, spec, schedule);
    return stage;
  }
}
