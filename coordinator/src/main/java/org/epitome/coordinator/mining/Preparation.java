package org.epitome.coordinator.mining;

import java.util.ArrayList;
import java.util.List;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.labelled.Alphabet;
import org.epitome.compute.mining.labelled.BuildFragment;
import org.epitome.compute.mining.labelled.Census;
import org.epitome.compute.mining.labelled.Contraction;
import org.epitome.compute.mining.labelled.LabelSteps;
import org.epitome.compute.mining.labelled.Loads;
import org.epitome.compute.mining.labelled.Partitioning;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.jspecify.annotations.Nullable;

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
        Phase.later(new WithAlphabet()));
  }

  /** What labelling found that the user may not have meant. */
  static List<String> warnings(Ledger ledger) {
    return ledger.get(LabelSteps.AbsentTypeProperties.class).terms().stream()
        .map(term -> "the graph has no property " + term)
        .toList();
  }

  private record WithAlphabet() implements Phase.Maker {
    @Override
    public Phase make(Ledger ledger) {
      return Phase.of(
          LABEL, new LabelSteps.Announce(ledger.get(Alphabet.class)), new LabelSteps.Send());
    }
  }

  /** Filters, contracts and partitions the labelled graph, and records its {@link Census}. */
  record Reshape(MiningSpec spec) implements Phase.Maker {
    @Override
    public Phase make(Ledger ledger) {
      Phase reshape =
          Phase.sequence(
              Phase.of(LABEL, new BuildFragment(spec.filter().apply(ledger))),
              spec.method().contract()
                  ? Phase.sequence(
                      Phase.of(
                          CONTRACT, Contraction.survey(spec.goal().depth()).toArray(new Step[0])),
                      Phase.later(new Contract()))
                  : Phase.of(LABEL, takeCensus(ledger)));
      return spec.method().balance() && spec.method().sequential() == null
          ? Phase.sequence(reshape, new Waves())
          : reshape;
    }
  }

  /** Whether {@link Reshape} merged nodes. */
  static boolean contracted(Ledger ledger) {
    return ledger.find(Contraction.Prospect.class).filter(Contraction.Prospect::pays).isPresent();
  }

  private record Contract() implements Phase.Maker {
    @Override
    public Phase make(Ledger ledger) {
      List<Step> steps = new ArrayList<>(Contraction.conclude(contracted(ledger)));
      steps.add(takeCensus(ledger));
      return Phase.of(CONTRACT, steps.toArray(new Step[0]));
    }
  }

  private static Step takeCensus(Ledger ledger) {
    return new Census.Take(ledger.get(Alphabet.class).labels().size());
  }

  private static final class Waves implements Phase {
    private Loads filled = Loads.none(0);
    private int done;

    @Override
    public @Nullable Step next(Ledger ledger) {
      Census census = ledger.get(Census.class);
      if (census.shards() == 1 || done == Partitioning.WAVES + 2) {
        return null;
      }
      ledger.enter(PARTITION);
      int wave = done++;
      if (wave > Partitioning.WAVES) {
        return Step.of(new BuildFragment(), takeCensus(ledger));
      }
      filled = wave == 0 ? Loads.none(census.shards()) : ledger.take(Loads.class).merge(filled);
      return wave < Partitioning.WAVES
          ? new Partitioning.Wave(wave, filled, census.volume())
          : new Partitioning.Move();
    }
  }
}
