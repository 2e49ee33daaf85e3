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
        Phase.later(new Preparation.Reshape(spec)),
        Phase.later(new Search(spec, stopFile)),
        Phase.later(new Describe(spec, folder)));
  }

  private record Search(MiningSpec spec, String stopFile) implements Phase.Maker {
    @Override
    public Phase make(Ledger ledger) {
      Strategy sequential = spec.method().sequential();
      return sequential == null
          ? new ParaDis(spec, ledger)
          : SlicedSearch.search(spec, sequential, stopFile, ledger);
    }
  }

  private record Describe(MiningSpec spec, String folder) implements Phase.Maker {
    @Override
    public Phase make(Ledger ledger) {
      SearchResult result = ledger.get(SearchResult.class);
      if (spec.fails(result.ending())) {
        return Phase.sequence();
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
}
