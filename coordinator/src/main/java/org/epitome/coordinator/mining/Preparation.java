package org.epitome.coordinator.mining;

import java.util.List;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.beam.LabelOrder;
import org.epitome.compute.mining.labelled.Alphabet;
import org.epitome.compute.mining.labelled.BuildFragment;
import org.epitome.compute.mining.labelled.Census;
import org.epitome.compute.mining.labelled.Contraction;
import org.epitome.compute.mining.labelled.LabelSteps;
import org.epitome.compute.mining.labelled.Loads;
import org.epitome.compute.mining.labelled.Partitioning;
import org.epitome.compute.mining.labelled.Subclasses;
import org.epitome.compute.mining.matching.Matcher;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;

/** The phases that make the fragments in which patterns are matched. */
final class Preparation {
  static final String LABEL = "label";
  private static final String CONTRACT = "contract";
  private static final String PARTITION = "partition";

  private Preparation() {}

  /** Records the {@link Alphabet} and the graph's size. {@link BuildFragment} must follow. */
  static Phase label(GraphSpec graph) {
    return Phase.sequence(
        Phase.of(
            LABEL,
            new LabelSteps.Mark(graph.typeProperties()),
            new LabelSteps.Collect(graph.withLiterals())),
        Phase.later(
            ledger ->
                Phase.of(
                    LABEL,
                    new LabelSteps.Announce(ledger.get(Alphabet.class)),
                    new LabelSteps.Send())));
  }

  /** What labelling found that the user may not have meant. */
  static List<String> warnings(Ledger ledger) {
    return ledger.get(LabelSteps.AbsentTypeProperties.class).terms().stream()
        .map(term -> "the graph has no property " + term)
        .toList();
  }

  /** Filters, contracts and partitions the labelled graph, and records its {@link Census}. */
  static Phase reshape(MiningSpec spec, Ledger ledger) {
    Step filter = new BuildFragment(spec.filter().apply(ledger));
    Step census = new Census.Take(ledger.get(Alphabet.class).labels().size());
    String about = spec.about();
    if (spec.method().beam()) {
      long[] carriers = ledger.get(LabelSteps.Size.class).carriers();
      ledger.record(
          LabelOrder.of(ledger.get(Alphabet.class), carriers, ledger.take(Subclasses.class)));
      // Merged nodes differ in whether they lie on a matched edge, and the search is too short to
      // pay for partitioning.
      return Phase.sequence(
          Phase.of(LABEL, filter),
          about == null ? Phase.none() : Focus.of(about, spec.goal(), ledger),
          Phase.of(LABEL, census));
    }
    boolean balanced = spec.method().balance() && spec.method().sequential() == null;
    return Phase.sequence(
        Phase.of(LABEL, filter),
        spec.method().contract() ? contract(spec.goal().depth(), census) : Phase.of(LABEL, census),
        balanced ? Phase.later(later -> partition(later.get(Census.class), census)) : Phase.none());
  }

  /** Labels the graph anew, for what only nodes that are not merged can tell. */
  static Phase restore(GraphSpec graph) {
    return Phase.sequence(
        Phase.of(LABEL, new Matcher.Discard()), label(graph), Phase.of(LABEL, new BuildFragment()));
  }

  /** Whether {@link #reshape} merged nodes. */
  static boolean contracted(Ledger ledger) {
    return ledger.find(Contraction.Prospect.class).filter(Contraction.Prospect::pays).isPresent();
  }

  private static Phase contract(int depth, Step takeCensus) {
    return Phase.sequence(
        Phase.of(CONTRACT, Contraction.survey(depth)),
        Phase.later(ledger -> Phase.of(CONTRACT, Contraction.conclude(contracted(ledger)))),
        Phase.of(CONTRACT, takeCensus));
  }

  private static Phase partition(Census census, Step takeCensus) {
    if (census.shards() == 1) {
      return Phase.none();
    }
    Waves waves = new Waves(census);
    return Phase.sequence(
        Phase.repeatUntil(
            ledger -> waves.areOver(),
            Phase.later(ledger -> waves.next()),
            Phase.onMaster(waves::book)),
        Phase.of(PARTITION, new Partitioning.Move(), Step.of(new BuildFragment(), takeCensus)));
  }

  /** How far partitioning has come. */
  private static final class Waves {
    private final long volume;
    private Loads filled;
    private int done;

    Waves(Census census) {
      volume = census.volume();
      filled = Loads.none(census.shards());
    }

    boolean areOver() {
      return done == Partitioning.WAVES;
    }

    Phase next() {
      return Phase.of(PARTITION, new Partitioning.Wave(done++, filled, volume));
    }

    void book(Ledger ledger) {
      filled = ledger.take(Loads.class).merge(filled);
    }
  }
}
