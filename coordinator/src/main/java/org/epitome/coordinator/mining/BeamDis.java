package org.epitome.coordinator.mining;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.epitome.compute.mining.about.Meanings;
import org.epitome.compute.mining.beam.Admission;
import org.epitome.compute.mining.beam.Beam;
import org.epitome.compute.mining.beam.Branches;
import org.epitome.compute.mining.beam.CommonLabels;
import org.epitome.compute.mining.beam.CountKinds;
import org.epitome.compute.mining.beam.LabelOrder;
import org.epitome.compute.mining.beam.Seeding;
import org.epitome.compute.mining.beam.Survey;
import org.epitome.compute.mining.diversity.SearchResult;
import org.epitome.compute.mining.labelled.Alphabet;
import org.epitome.compute.mining.labelled.Census;
import org.epitome.compute.mining.labelled.LabelSteps;
import org.epitome.compute.mining.lattice.CanonicalForm;
import org.epitome.compute.mining.lattice.Child;
import org.epitome.compute.mining.lattice.Ending;
import org.epitome.compute.mining.lattice.Lattice;
import org.epitome.compute.mining.lattice.Parent;
import org.epitome.compute.mining.lattice.Reduction;
import org.epitome.compute.mining.lattice.StopRequest;
import org.epitome.compute.mining.matching.Measure;
import org.epitome.compute.mining.matching.Shape;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.epitome.coordinator.plan.Standing;

/**
 * The default search, which has an answer after every level. It walks the whole lattice as {@link
 * ParaDis} does if that is small, and otherwise follows a {@link Beam}. Either way the {@link
 * Shortlist} gets only the patterns that {@link Admission} lets through.
 */
final class BeamDis {
  /**
   * A complete search verifies at most so many patterns; fewer, down to the least, in a large
   * graph.
   */
  private static final int MOST_COMPLETE = 8000;

  private static final int LEAST_COMPLETE = 200;
  private static final long COMPLETE_VISITS = 1_000_000_000;

  /** A level with children is taken to have at least so many for each of its own patterns. */
  private static final int GROWTH = 4;

  private static final int SHARPENING_ROUNDS = 6;
  private static final int SHARPENINGS_PER_NODE = 3;

  private final int count;
  private final long graphSize;
  private final String stopFile;
  private final Deadline deadline;
  private final Census census;
  private final LabelOrder order;
  private final Lattice lattice;
  private final Admission admission;
  private final Workforce workforce;
  private final Shortlist shortlist;
  private final List<Seeding.Seed> meaningSeeds;

  private final Deque<Child> children = new ArrayDeque<>();
  private final Set<Shape> pending = new HashSet<>();
  private final Set<Shape> sharpened = new HashSet<>();
  private final Branches.Overlaps overlaps = new Branches.Overlaps(new HashMap<>());
  private final CommonLabels.Shared shared = new CommonLabels.Shared(new HashMap<>());
  private long allowance;
  private int level;
  private int sharpenings;
  private Ending ending = Ending.COMPLETE;

  private BeamDis(MiningSpec spec, String stopFile, Deadline deadline, Ledger ledger) {
    LabelSteps.Size size = ledger.get(LabelSteps.Size.class);
    this.stopFile = stopFile;
    this.deadline = deadline;
    count = spec.goal().count();
    graphSize = size.total();
    census = ledger.get(Census.class);
    order = ledger.take(LabelOrder.class);
    lattice = new Lattice(spec.bounds(graphSize), census, size);
    admission = new Admission(ledger.take(Survey.class), lattice.bounds().leastBase());
    workforce = new Workforce(spec, lattice.bounds(), ledger);
    workforce.redealing().rest();
    List<Meanings.Meaning> meanings =
        ledger.find(Meanings.class).map(Meanings::all).orElse(List.of());
    meaningSeeds = meanings.stream().limit(count).flatMap(one -> one.seeds().stream()).toList();
    shortlist = new Shortlist(workforce, spec, order, meanings.size(), ledger);
    allowance =
        Math.max(LEAST_COMPLETE, Math.min(MOST_COMPLETE, COMPLETE_VISITS / Math.max(1, graphSize)));
    allowance = Math.min(allowance, spec.limits().candidates());
    if (admission.survey().kindBound() * (spec.goal().maxSize() > 4 ? GROWTH : 1) > allowance) {
      ending = Ending.NARROWED;
    }
  }

  /** Records the {@link SearchResult}. Takes the address of the file that asks it to stop. */
  static Phase of(MiningSpec spec, String stopFile, Ledger ledger) {
    Alphabet alphabet = ledger.get(Alphabet.class);
    Deadline deadline = Deadline.in(spec.limits().millis());
    return Phase.sequence(
        Phase.of(
            Workforce.SEARCH,
            new Survey.Take(
                alphabet.properties().size(), alphabet.labels().size(), spec.goal().depth())),
        Phase.later(later -> new BeamDis(spec, stopFile, deadline, later).phases()));
  }

  private Phase phases() {
    return Phase.sequence(
            Phase.repeatUntil(
                ledger -> ending != Ending.COMPLETE || lattice.parents().isEmpty(),
                Phase.later(ledger -> wholeLevel())),
            Phase.later(ledger -> ending == Ending.NARROWED ? seed() : Phase.none()),
            Phase.repeatUntil(ledger -> isSharp(), Phase.later(ledger -> sharpen())),
            Phase.onMaster(this::conclude))
        .watchedBy(this::tell);
  }

  /** Spawns all of a level first, so that whether it fits does not depend on the batches. */
  private Phase wholeLevel() {
    enter(lattice.levels().size());
    pending.clear();
    return Phase.sequence(
        Phase.repeatUntil(
            ledger -> lattice.parents().isEmpty() || ending != Ending.COMPLETE,
            Phase.later(ledger -> workforce.findExtensions(lattice.parents())),
            Phase.onMaster(this::spawn)),
        Phase.later(ledger -> ending == Ending.COMPLETE ? examine() : Phase.none()));
  }

  private void spawn(Ledger ledger) {
    List<Child> spawned = workforce.spawn(ledger, lattice, pending, allowance);
    children.addAll(spawned);
    if (pending.size() > allowance) {
      ending = Ending.NARROWED;
      children.clear();
    }
  }

  private Phase seed() {
    Seeding seeding = new Seeding(admission.survey(), order, lattice.bounds(), count);
    enter(1);
    return Phase.sequence(
        Phase.repeatUntil(
            ledger -> seeding.isOver(),
            Phase.later(ledger -> Phase.of(Workforce.SEARCH, seeding.question())),
            Phase.onMaster(ledger -> seeding.take(ledger.take(CountKinds.KindCounts.class)))),
        Phase.later(ledger -> follow(seeding)));
  }

  private Phase follow(Seeding seeding) {
    Beam beam =
        new Beam(lattice.bounds(), admission, withMeanings(seeding.early()), count, graphSize);
    children.addAll(beam.sow(withMeanings(seeding.seeds()), census));
    return Phase.sequence(
        examine(beam),
        Phase.later(
            ledger ->
                isOver(beam) ? Phase.none() : Phase.of(Workforce.SEARCH, beam.locateBranches())),
        Phase.repeatUntil(
            ledger -> isOver(beam),
            Phase.later(ledger -> intersect(beam)),
            Phase.onMaster(
                ledger -> children.addAll(beam.grow(overlaps, ledger.get(Branches.Sizes.class)))),
            Phase.later(ledger -> examine(beam))));
  }

  private List<Seeding.Seed> withMeanings(List<Seeding.Seed> seeds) {
    return Stream.concat(meaningSeeds.stream(), seeds.stream()).toList();
  }

  private boolean isOver(Beam beam) {
    return beam.isOver() || ending == Ending.STOPPED;
  }

  private Phase intersect(Beam beam) {
    enter(level + 1);
    overlaps.nodes().clear();
    int depth = lattice.bounds().depth();
    return workforce.spread(
        beam.narrow(),
        (first, batch) -> new Branches.Intersect(first, batch, depth),
        ledger -> ledger.poll(Branches.Overlaps.class).ifPresent(overlaps::merge));
  }

  /**
   * A beam may have reached a chosen pattern's matches under labels that say less than they could.
   */
  private boolean isSharp() {
    return ending != Ending.NARROWED || sharpenings++ == SHARPENING_ROUNDS || blunt().isEmpty();
  }

  private List<Shape> blunt() {
    return shortlist.chosen().stream()
        .map(entry -> entry.candidate().shape())
        .filter(shape -> !sharpened.contains(shape))
        .toList();
  }

  private Phase sharpen() {
    List<Shape> shapes = blunt();
    sharpened.addAll(shapes);
    shared.labels().clear();
    int depth = lattice.bounds().depth();
    return Phase.sequence(
        workforce.spread(
            shapes,
            (first, batch) -> new CommonLabels(first, batch, depth),
            ledger -> ledger.poll(CommonLabels.Shared.class).ifPresent(shared::merge)),
        Phase.onMaster(ledger -> relabel(shapes)),
        Phase.later(ledger -> examine()));
  }

  private void relabel(List<Shape> shapes) {
    for (int i = 0; i < shapes.size(); i++) {
      for (Shape shape : shared.sharpenings(i, shapes.get(i), order, SHARPENINGS_PER_NODE)) {
        if (Reduction.of(shape, lattice.bounds().depth()).nodeCount() == shape.nodeCount()) {
          children.add(
              new Child(Parent.of(shape.label(0), census), shape, CanonicalForm.of(shape), 0));
        }
      }
    }
  }

  private void enter(int edges) {
    if (level > 0) {
      workforce.redealing().wakeIfSkewed(lattice.level(level).loads());
    }
    level = edges;
    workforce.chargeTo(lattice.level(edges).loads());
  }

  private Phase examine(Beam beam) {
    return Phase.sequence(
        examine(),
        Phase.onMaster(
            ledger ->
                shortlist
                    .joined()
                    .forEach(one -> beam.offer(one.child(), one.measure(), one.base()))));
  }

  /** Verifies the children, and updates the choice with those that are admitted. */
  private Phase examine() {
    allowance -= children.size();
    return Phase.sequence(
        Phase.repeatUntil(
            ledger -> children.isEmpty() || ending == Ending.STOPPED,
            Phase.later(ledger -> workforce.verify(children)),
            Phase.of(Workforce.SEARCH, new StopRequest.Check(stopFile)),
            Phase.onMaster(this::judge)),
        Phase.later(ledger -> shortlist.update()));
  }

  private void judge(Ledger ledger) {
    for (Workforce.Verdict verdict : workforce.takeVerdicts()) {
      Child child = verdict.child();
      Measure measure = verdict.measure();
      if (ending == Ending.COMPLETE) {
        lattice.judge(child, measure, verdict.dealt());
      } else {
        boolean frequent = measure != null && measure.isSummaryOf(admission.leastBase());
        lattice.level(child.shape().edgeCount()).count(verdict.dealt(), frequent);
      }
      if (measure != null && admission.admits(child.shape(), measure)) {
        shortlist.offer(child, measure);
      }
    }
    boolean asked = ledger.find(StopRequest.class).isPresent() || deadline.millisLeft() <= 0;
    if (asked && !shortlist.isEmpty()) {
      ending = Ending.STOPPED;
    }
  }

  private void tell(Ledger ledger) {
    ledger.record(new Standing(level, shortlist.size(), shortlist.score()));
  }

  private void conclude(Ledger ledger) {
    shortlist.conclude(ending, lattice.levels(), ledger);
    BitSet covered = new BitSet();
    shortlist.chosen().forEach(entry -> covered.or(entry.meanings()));
    ledger.record(new Focus.Served(covered));
  }
}
