package org.epitome.coordinator.mining;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import org.epitome.compute.mining.diversity.Objective;
import org.epitome.compute.mining.diversity.SearchResult;
import org.epitome.compute.mining.labelled.Census;
import org.epitome.compute.mining.labelled.LabelSteps;
import org.epitome.compute.mining.lattice.Candidate;
import org.epitome.compute.mining.lattice.Child;
import org.epitome.compute.mining.lattice.Ending;
import org.epitome.compute.mining.lattice.Lattice;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.epitome.coordinator.plan.Standing;
import org.jspecify.annotations.Nullable;

/**
 * The parallel search (after Song, Wu, Lin, Dong and Sun, "Mining Summaries for Knowledge Graph
 * Search"). The master walks the lattice: it asks the shards which extensions occur, spawns and
 * reduces the children, has them verified, and judges them. A level too large for one round goes in
 * batches. {@link Diversification} follows, and records the {@link SearchResult}.
 */
final class ParaDis {
  private final MiningSpec spec;
  private final Objective objective;
  private final Lattice lattice;
  private final Workforce workforce;
  private final Deadline deadline;
  private final int shards;

  private final Deque<Child> children = new ArrayDeque<>();
  private final List<Candidate> candidates = new ArrayList<>();
  private @Nullable Ending ending;

  ParaDis(MiningSpec spec, Ledger ledger) {
    Census census = ledger.get(Census.class);
    LabelSteps.Size size = ledger.get(LabelSteps.Size.class);
    this.spec = spec;
    objective = spec.objective(size.total());
    lattice = new Lattice(spec.bounds(size.total()), census, size);
    workforce = new Workforce(spec, lattice.bounds(), ledger);
    deadline = Deadline.in(spec.limits().millis());
    shards = census.shards();
  }

  Phase phases() {
    Phase search =
        Phase.repeatUntil(
            ledger -> noParentIsDue(),
            Phase.later(ledger -> findExtensions()),
            Phase.onMaster(this::spawn),
            Phase.repeatUntil(
                ledger -> children.isEmpty() || hasEnded(),
                Phase.later(ledger -> workforce.verify(children)),
                Phase.onMaster(this::judge)));
    return Phase.sequence(search, Phase.later(this::diversify));
  }

  private boolean noParentIsDue() {
    if (ending == null && lattice.parents().isEmpty()) {
      ending = Ending.COMPLETE;
    }
    return hasEnded();
  }

  /** Looks at the clock, once there is a candidate to return. */
  private boolean hasEnded() {
    if (ending == null && !candidates.isEmpty() && deadline.millisLeft() <= 0) {
      ending = Ending.STOPPED;
    }
    return ending != null;
  }

  private Phase findExtensions() {
    workforce.chargeTo(lattice.level().loads());
    return workforce.findExtensions(lattice.parents());
  }

  private void spawn(Ledger ledger) {
    children.addAll(workforce.spawn(ledger, lattice, new HashSet<>(), Long.MAX_VALUE));
  }

  private void judge(Ledger ledger) {
    for (Workforce.Verdict verdict : workforce.takeVerdicts()) {
      lattice.judge(verdict.child(), verdict.measure(), verdict.dealt()).ifPresent(candidates::add);
    }
    ending = lattice.overflow(lattice.bytes()).orElse(null);
    ledger.record(new Standing(lattice.levels().size(), candidates.size(), 0));
  }

  private Phase diversify(Ledger ledger) {
    Ending why = requireNonNull(ending);
    ledger.record(SearchResult.empty(why, lattice));
    return why.isOverflow() || candidates.isEmpty()
        ? Phase.none()
        : new Diversification(candidates, objective, shards, spec, workforce.schedule()).phases();
  }
}
