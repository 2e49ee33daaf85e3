package org.epitome.coordinator.mining;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.epitome.compute.mining.about.Entities;
import org.epitome.compute.mining.about.Meanings;
import org.epitome.compute.mining.beam.LabelOrder;
import org.epitome.compute.mining.labelled.Alphabet;
import org.epitome.compute.mining.labelled.LabelSteps;
import org.epitome.compute.mining.labelled.Neighbourhood;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.epitome.io.pattern.Labels;
import org.epitome.io.pattern.PatternSet;

/** Narrows a mining run to the neighbourhood of the entities that a word or an IRI names. */
final class Focus {
  private static final String NAME = "neighbourhood";

  /** The numbers of the meanings with an entity on an edge that a chosen pattern matches. */
  record Served(BitSet meanings) {}

  private Focus() {}

  /** Replaces the fragments and their size, and records the {@link Meanings}. */
  static Phase of(String about, MiningSpec.Goal goal, Ledger ledger) {
    long[] carriers = ledger.get(LabelSteps.Size.class).carriers();
    LabelOrder order = ledger.get(LabelOrder.class);
    return Phase.sequence(
        Phase.of(NAME, Entities.steps(about)),
        Phase.of(NAME, Neighbourhood.steps(Math.max(1, goal.depth()))),
        Phase.of(NAME, new Meanings.Sight(order)),
        Phase.later(
            later -> {
              Neighbourhood.Extent extent = later.take(Neighbourhood.Extent.class);

              later.record(new LabelSteps.Size(extent.nodes(), extent.edges(), carriers));
              Meanings meanings = Meanings.of(later.take(Meanings.Sighted.class), goal.count());
              later.record(meanings);
              return Phase.of(NAME, meanings.announcement());
            }));
  }

  /** Records the entities' types, and which of them the chosen patterns cover. */
  static void tally(Ledger ledger) {
    List<Meanings.Meaning> meanings = ledger.take(Meanings.class).all();
    BitSet served = ledger.take(Served.class).meanings;
    Map<Integer, Long> entities = new TreeMap<>();
    BitSet covered = new BitSet();
    for (int i = 0; i < meanings.size(); i++) {
      for (int label : meanings.get(i).labels()) {
        entities.merge(label, meanings.get(i).entities(), Long::sum);
        covered.set(label, covered.get(label) || served.get(i));
      }
    }
    List<String> labels = ledger.get(Alphabet.class).labels();
    List<PatternSet.EntityType> types =
        entities.entrySet().stream()
            .map(
                type ->
                    new PatternSet.EntityType(
                        Labels.ofTerm(labels.get(type.getKey())),
                        type.getValue(),
                        covered.get(type.getKey())))
            .sorted(Comparator.comparingLong(type -> -type.entities()))
            .toList();
    ledger.record(
        new PatternSet.About(meanings.stream().mapToLong(Meanings.Meaning::entities).sum(), types));
  }
}
