package org.epitome.coordinator.mining;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CompletionStage;
import org.epitome.compute.labels.FoundLabels;
import org.epitome.compute.mining.beam.Seeding;
import org.epitome.compute.mining.diversity.SearchResult;
import org.epitome.compute.mining.labelled.GraphProperties;
import org.epitome.compute.mining.labelled.LabelSteps;
import org.epitome.compute.mining.lattice.Ending;
import org.epitome.compute.mining.lattice.Level;
import org.epitome.compute.mining.matching.CountCovered;
import org.epitome.compute.quotients.roles.PropertyChoices;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.job.Outcome;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.epitome.io.InputException;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.InputStamp;
import org.epitome.io.label.LabelFiles;
import org.epitome.io.label.TermLabels;
import org.epitome.io.pattern.Inventory;
import org.epitome.io.pattern.Labels;
import org.epitome.io.pattern.MatchedPattern;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.pattern.PatternOptions;
import org.epitome.io.pattern.PatternSet;
import org.epitome.io.rdf.problem.Findings;
import org.epitome.io.result.Parts;
import org.epitome.io.result.Remarks;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.StagedOutput;
import org.epitome.io.term.Hash128;

/** Runs a mining plan and completes its folder. */
public final class MiningJob {
  private static final String WAYS_TO_SHRINK =
      "Raise --min-support, lower --max-size, or leave labels out with --exclude-labels or"
          + " --exclude-top-labels";

  private MiningJob() {}

  /**
   * Fills the output's content.
   *
   * @param stop asks an anytime search for its best set so far when it completes
   */
  public static void run(
      Engine engine,
      GraphSource source,
      MiningSpec spec,
      LabelFiles labelFiles,
      CompletionStage<?> stop,
      StagedOutput output)
      throws IOException {
    Location folder = output.content();
    Location matches = folder.child(PatternFolder.MATCHES);
    if (spec.extents()) {
      matches.makeFolders();
    }
    Optional<Hash128> stamp = InputStamp.of(source);
    Outcome outcome;
    try (StopFile stopFile = new StopFile(output.scratch())) {
      stop.thenRun(stopFile::request);
      Phase plan = MiningPlan.of(spec, folder.address(), stopFile.address());
      outcome = engine.run(source, plan, output.scratch());
    }
    SearchResult found = outcome.ledger().get(SearchResult.class);
    if (spec.fails(found.ending())) {
      throw new InputException(why(found, spec));
    }
    if (spec.extents()) {
      Parts.join(matches);
    }
    PatternSet patterns = describe(spec, outcome, labelFiles, source.findings());
    PatternFolder.STATS.write(
        folder, MiningStats.of(spec, patterns.options(), outcome, source.findings()));
    PatternFolder.INVENTORY.write(folder, inventory(outcome, stamp));
    PatternFolder.PATTERNS.write(folder, patterns);
  }

  private static Inventory inventory(Outcome outcome, Optional<Hash128> stamp) {
    GraphProperties properties = outcome.ledger().get(GraphProperties.class);
    return new Inventory(
        outcome.graph().fingerprint(),
        stamp,
        properties.all(),
        properties.labelling(),
        outcome.ledger().get(MiningPlan.GraphLabels.class).terms());
  }

  private static PatternSet describe(
      MiningSpec spec, Outcome outcome, LabelFiles labelFiles, Findings findings) {
    Ledger ledger = outcome.ledger();
    SearchResult found = ledger.get(SearchResult.class);
    LabelSteps.Size size = ledger.get(LabelSteps.Size.class);
    LabelFilter.Applied filter = ledger.get(LabelFilter.Applied.class);
    List<PatternSet.Ranked> patterns = new ArrayList<>();
    for (MatchedPattern matched : ledger.get(PatternDescription.Described.class).patterns()) {
      double informativeness =
          spec.objective(size.total()).informativeness(found.chosen().get(patterns.size()));
      List<List<String>> example =
          ledger.get(ExampleSearch.Instances.class).ends().get(patterns.size());
      patterns.add(new PatternSet.Ranked(matched, informativeness, example));
    }
    List<String> warnings = new ArrayList<>(Preparation.warnings(ledger));
    filter
        .absent()
        .forEach(label -> warnings.add("the graph has no label " + label + " to exclude"));
    if (patterns.isEmpty()) {
      warnings.add("there is no pattern: " + whyNone(spec, ledger));
    }
    if (found.ending().isPartial()) {
      warnings.add("the result is partial: " + why(found, spec));
    }
    Map<String, String> labels = new TreeMap<>(ledger.get(FoundLabels.class).literals());
    labels.putAll(labelFiles.betterThan(new TermLabels(labels), MiningPlan.mentioned(ledger)));
    return new PatternSet(
        options(spec, outcome),
        filter.excluded(),
        outcome.graph().figures(),
        size.nodes(),
        size.edges(),
        size.total(),
        found.candidates(),
        found.score(),
        found.ending().isPartial(),
        Optional.of(found.ending() == Ending.COMPLETE),
        Optional.of(ledger.get(CountCovered.Covered.class).nodes()),
        ledger.find(PatternSet.About.class),
        patterns,
        Optional.of(labels),
        Remarks.of(warnings, findings));
  }

  private static PatternOptions options(MiningSpec spec, Outcome outcome) {

    List<String> typeProperties =
        new PropertyChoices(spec.graph().typeProperties(), List.of())
            .expand(outcome.graph().prefixes()).types().stream().map(Labels::ofTerm).toList();
    return new PatternOptions(
        spec.goal().count(),
        spec.goal().depth(),
        spec.goal().maxSize(),
        spec.goal().alpha(),
        spec.goal().minSupport(),
        spec.method().name(),
        spec.graph().withLiterals(),
        typeProperties,
        spec.filter().names(),
        spec.filter().topPercent(),
        spec.extents(),
        Optional.ofNullable(spec.about()));
  }

  private static String whyNone(MiningSpec spec, Ledger ledger) {
    Optional<PatternSet.About> about = ledger.find(PatternSet.About.class);
    if (about.isPresent() && about.get().entities() == 0) {
      return "no entity has '"
          + spec.about()
          + "' as its IRI, or as whole words in its label or name";
    }
    if (ledger.get(LabelSteps.Size.class).edges() == 0) {
      return (about.isPresent()
              ? "no data triple links those entities to others"
              : "no data triple links two entities")
          + (spec.graph().withLiterals() ? "" : "; --with-literals makes values count too");
    }
    if (spec.goal().maxSize() < Seeding.ONE_EDGE) {
      return "an edge between two nodes needs a --max-size of " + Seeding.ONE_EDGE;
    }
    List<Level> levels = ledger.get(SearchResult.class).levels();
    if (levels.stream().anyMatch(level -> level.candidates() > 0)) {
      return "none of those with enough support was admitted"
          + (about.isPresent() ? " and has one of the entities on an edge" : "")
          + "; lower --min-support"
          + (spec.goal().depth() == 0 ? ", or raise -d" : "");
    }
    String support =
        "no kind of edge has a support of "
            + BigDecimal.valueOf(spec.goal().minSupport()).toPlainString();
    int excluded = ledger.get(LabelFilter.Applied.class).excluded().size();
    return excluded == 0
        ? support + "; lower --min-support"
        : support
            + " without the excluded labels, of which there are "
            + excluded
            + "; exclude fewer, or lower --min-support";
  }

  /** Why a search ended early. */
  private static String why(SearchResult found, MiningSpec spec) {
    String where = " among the patterns with " + found.levels().size() + " or fewer edges. ";
    return switch (found.ending()) {
      case TOO_MANY ->
          String.format(
                  Locale.ROOT, "there are more than %,d candidates", spec.limits().candidates())
              + where
              + WAYS_TO_SHRINK
              + "; or raise --max-candidates";
      case TOO_LARGE ->
          "the candidates do not fit into memory"
              + where
              + WAYS_TO_SHRINK
              + "; or raise the heap"
              + (spec.method().contract() ? "" : ", or drop --no-contract");
      case STOPPED, COMPLETE, NARROWED ->
          String.format(
              Locale.ROOT, "the search was stopped after %,d candidates", found.candidates());
    };
  }
}
