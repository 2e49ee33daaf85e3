package org.epitome.coordinator.mining;

import org.epitome.compute.mining.diversity.SearchResult;
import org.epitome.compute.mining.labelled.Alphabet;
import org.epitome.compute.mining.sequential.Strategy;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;

/** The plan of a mining run: prepare the graph, search, describe what was chosen. */
final class MiningPlan {
  private MiningPlan() {}

  /** Takes the addresses of the result's folder, and of the file that asks the search to stop. */
  static Phase of(MiningSpec spec, String folder, String stopFile) {
    return Phase.sequence(
        Preparation.label(spec.graph()),
        Phase.later(ledger -> Preparation.reshape(spec, ledger)),
        Phase.later(ledger -> search(spec, stopFile, ledger)),
        Phase.later(ledger -> describe(spec, folder, ledger)));
  }

  private static Phase search(MiningSpec spec, String stopFile, Ledger ledger) {
    Strategy sequential = spec.method().sequential();
    return sequential == null
        ? new ParaDis(spec, ledger).phases()
        : SlicedSearch.of(spec, sequential, stopFile, ledger);
  }

  private static Phase describe(MiningSpec spec, String folder, Ledger ledger) {
    SearchResult result = ledger.get(SearchResult.class);
    if (spec.fails(result.ending())) {
      return Phase.none();
    }
    Alphabet alphabet = ledger.get(Alphabet.class);
    return PatternDescription.of(
        result.chosen().stream()
            .map(one -> PatternNumbering.pattern(one.shape(), alphabet))
            .toList(),
        spec.goal().depth(),
        Preparation.contracted(ledger),
        spec.extents() ? folder : null,
        ledger);
  }
}
