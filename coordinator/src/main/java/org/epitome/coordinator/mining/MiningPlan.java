package org.epitome.coordinator.mining;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.epitome.compute.labels.FoundLabels;
import org.epitome.compute.mining.diversity.SearchResult;
import org.epitome.compute.mining.labelled.Alphabet;
import org.epitome.compute.mining.lattice.Candidate;
import org.epitome.compute.mining.matching.CountCovered;
import org.epitome.compute.mining.matching.Shape;
import org.epitome.compute.mining.sequential.Strategy;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.epitome.io.pattern.GraphPattern;
import org.epitome.io.pattern.Labels;
import org.epitome.io.pattern.MatchedPattern;
import org.epitome.io.pattern.PatternSet;

/** The plan of a mining run: prepare the graph, search, describe what was chosen. */
final class MiningPlan {
  /** All labels of the graph, which outlast the {@link Alphabet} in the ledger. */
  record GraphLabels(List<String> terms) {}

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
    if (spec.method().beam()) {
      return BeamDis.of(spec, stopFile, ledger);
    }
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
    if (spec.about() != null) {
      Focus.tally(ledger);
    }
    Alphabet alphabet = ledger.get(Alphabet.class);
    ledger.record(new GraphLabels(alphabet.labels()));
    List<Shape> shapes = result.chosen().stream().map(Candidate::shape).toList();
    List<GraphPattern> patterns =
        shapes.stream().map(shape -> PatternNumbering.pattern(shape, alphabet)).toList();
    int depth = spec.goal().depth();
    String matches = spec.extents() ? folder : null;
    return Phase.sequence(
        Preparation.contracted(ledger) ? Preparation.restore(spec.graph()) : Phase.none(),
        Phase.later(later -> PatternDescription.of(patterns, depth, matches, later)),
        Phase.of(PatternDescription.NAME, new CountCovered(shapes, depth)),
        ExampleSearch.of(shapes, depth),
        Phase.later(
            later ->
                Phase.of(
                    PatternDescription.NAME, FoundLabels.steps(mentioned(later), spec.names()))));
  }

  /** The terms that the description in a ledger mentions, but for literals. */
  static List<String> mentioned(Ledger ledger) {
    Set<String> terms = new TreeSet<>();
    for (MatchedPattern matched : ledger.get(PatternDescription.Described.class).patterns()) {
      matched.pattern().nodes().forEach(label -> terms.add(Labels.toTerm(label)));
      matched.pattern().edges().forEach(edge -> terms.add(Labels.toTerm(edge.property())));
      matched.nodeExamples().forEach(terms::addAll);
    }
    ledger
        .get(ExampleSearch.Instances.class)
        .ends()
        .forEach(example -> example.forEach(terms::addAll));
    ledger
        .find(PatternSet.About.class)
        .ifPresent(about -> about.types().forEach(type -> terms.add(Labels.toTerm(type.label()))));
    return terms.stream().filter(term -> !term.startsWith("\"")).toList();
  }
}
