package org.epitome.coordinator.mining;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.diversity.Objective;
import org.epitome.compute.diversity.SearchResult;
import org.epitome.compute.labelled.Alphabet;
import org.epitome.compute.labelled.Census;
import org.epitome.compute.labelled.Footprint;
import org.epitome.compute.labelled.LabelSteps;
import org.epitome.compute.labelled.Loads;
import org.epitome.compute.lattice.Candidate;
import org.epitome.compute.lattice.Child;
import org.epitome.compute.lattice.Ending;
import org.epitome.compute.lattice.Lattice;
import org.epitome.compute.lattice.Parent;
import org.epitome.compute.matching.Extensions;
import org.epitome.compute.matching.FindExtensions;
import org.epitome.compute.matching.MatchSteps;
import org.epitome.compute.matching.Measure;
import org.epitome.compute.matching.Shape;
import org.epitome.compute.matching.WorkUnit;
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
  private final Costs costs;
  private final Redealing redealing;
  private final Deadline deadline;
  private final int shards;
  private final Deque<Step> steps = new ArrayDeque<>();
  private final List<Parent> parents = new ArrayList<>();
  private final Deque<Child> children = new ArrayDeque<>();
  private final List<Candidate> candidates = new ArrayList<>();
  private Stage stage = Stage.EXTEND;
  private @Nullable Verification batch;
  private @Nullable Phase ending;

  ParaDis(MiningSpec spec, Ledger ledger) {
    Census census = ledger.get(Census.class);
    LabelSteps.Size size = ledger.get(LabelSteps.Size.class);
    this.spec = spec;
    objective = spec.objective(size.total());
    lattice = new Lattice(spec.bounds(size.total()), census, size);
    costs = new Costs(census, lattice.bounds(), ledger.get(Alphabet.class).properties().size());
    long copyVolume = spec.method().balance() ? spec.limits().copyVolume() : 0;
    redealing = new Redealing(census, ledger.get(Footprint.class), copyVolume);
    deadline = Deadline.in(spec.limits().millis());
    shards = census.shards();
  }

  @Override
  public @Nullable Step next(Ledger ledger) {
    if (ending == null && ledger.find(Loads.class).isPresent()) {
      lattice.level().loads().merge(ledger.take(Loads.class));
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
    for (long expected = 0; !waiting.isEmpty() && expected < MOST_EXTENSIONS; ) {
      expected += costs.extensionCount(waiting.element().shape());
      parents.add(waiting.remove());
    }
    BitSet dealt = new BitSet();
    long[] ofUnit = new long[parents.size()];
    for (int i = 0; i < ofUnit.length; i++) {
      dealt.set(i, redealing.deals(parents.get(i)));
      ofUnit[i] = dealt.get(i) ? costs.extend(parents.get(i)) : 0;
    }
    int[] shardOfUnit = Dealer.deal(ofUnit, lattice.level().loads());
    List<WorkUnit> units = new ArrayList<>();
    for (int i = 0; i < ofUnit.length; i++) {
      int shard = dealt.get(i) ? shardOfUnit[i] : WorkUnit.SPREAD;
      units.add(new WorkUnit(parents.get(i).number(), parents.get(i).shape(), shard, i, List.of()));
    }
    steps.addAll(redealing.updates());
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
    batch = new Verification(children, redealing, costs, ledger.get(Footprint.class), shards);
    steps.addAll(redealing.updates());
    if (batch.hasSpread()) {
      steps.addAll(MatchSteps.rounds(batch.spreadUnits(), spec.goal().depth()));
    }
    return Stage.DEAL;
  }

  /** Comes after the spread rounds, so that it can make up for their skew. */
  private Stage deal(Verification running) {
    Step dealt =
        new MatchSteps.VerifyDealt(
            running.dealtUnits(costs, lattice.level().loads()),
            spec.goal().depth(),
            lattice.bounds().leastBase());
    steps.add(running.hasSpread() ? Step.of(new MatchSteps.Count(), dealt) : dealt);
    return Stage.JUDGE;
  }

  private Stage judge(Verification finished, Ledger ledger) {
    Map<Integer, Measure> measures = ledger.take(MatchSteps.Measures.class).byNumber();
    int[] numbers = new int[finished.children().size()];
    BitSet growing = new BitSet();
    for (int i = 0; i < numbers.length; i++) {
      Child child = finished.children().get(i);
      Optional<Candidate> candidate = lattice.judge(child, measures.get(i), finished.isDealt(i));
      candidate.ifPresent(candidates::add);
      numbers[i] = candidate.map(Candidate::number).orElse(-1);
      growing.set(i, lattice.grows(child));
    }
    batch = null;
    steps.add(new MatchSteps.Keep(numbers, growing));
    if (ledger.get(Footprint.class).roomPerShard() < 0) {
      return end(Ending.TOO_LARGE, ledger);
    }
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
            : new Diversification(candidates, objective, shards, spec.method().balance());
    return stage;
  }
}
