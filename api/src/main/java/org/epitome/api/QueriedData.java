package org.epitome.api;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.epitome.io.InputException;
import org.epitome.io.manifest.GraphListing;
import org.epitome.query.across.AcrossRoute;
import org.epitome.query.blocks.SummaryRoute;
import org.epitome.query.dataset.InputDataset;
import org.epitome.query.sparql.Route;
import org.jspecify.annotations.Nullable;

/** Which triples a {@link Querier} is about, and what it has read of them. */
final class QueriedData {
  private final @Nullable Input input;
  private boolean standard;
  private Set<String> requiredGraphs = Set.of();
  private volatile @Nullable InputDataset dataset;

  QueriedData(@Nullable Input input) {
    this.input = input;
  }

  boolean isStandard() {
    return standard;
  }

  void setStandard(boolean isStandard) {
    if (isStandard != standard) {
      standard = isStandard;
      forget();
    }
  }

  void requireGraphs(Set<String> terms) {
    requiredGraphs = terms;
  }

  void forget() {
    dataset = null;
  }

  /** Finds the inputs, and leaves reading them to whoever needs the graph. */
  Optional<InputDataset> open(HadoopSettings hadoop, Consumer<String> warnings) throws IOException {
    if (input == null && standard) {
      throw new InputException("--standard-dataset needs the RDF files: give them as INPUT");
    }
    if (input != null && dataset == null) {
      dataset =
          new InputDataset(
              input.open(hadoop.toSetup().storage()), standard, warnings.andThen(input::warn));
    }
    return Optional.ofNullable(dataset);
  }

  /** Refuses a route that would answer on other triples. */
  void check(Route route) throws IOException {
    if (standard && route instanceof AcrossRoute) {
      throw new InputException("--standard-dataset does not go with a folder for each INPUT");
    }
    if (requiredGraphs.isEmpty()) {
      return;
    }
    if (!(route instanceof SummaryRoute summary)) {
      throw new InputException("--graph chooses among the graphs of RDF files: give them as INPUT");
    }
    List<String> chosen =
        summary.offered().folder().graphs().map(GraphListing::chosen).orElse(List.of());
    if (!requiredGraphs.equals(Set.copyOf(chosen))) {
      throw new InputException(
          "%s was made from %s, not from those that --graph names"
              .formatted(
                  summary.offered(), chosen.isEmpty() ? "all graphs" : String.join(", ", chosen)));
    }
  }
}
