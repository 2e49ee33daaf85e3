package org.epitome.coordinator.mining;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletionStage;
import org.epitome.compute.mining.diversity.SearchResult;
import org.epitome.compute.mining.labelled.LabelSteps;
import org.epitome.compute.mining.lattice.Ending;
import org.epitome.compute.mining.sequential.Strategy;
import org.epitome.compute.quotients.roles.PropertyChoices;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.job.Outcome;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.epitome.io.InputException;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.pattern.Labels;
import org.epitome.io.pattern.MatchedPattern;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.pattern.PatternJson;
import org.epitome.io.result.Parts;
import org.epitome.io.storage.JsonFile;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.StagedOutput;

/** Runs a mining plan and completes its folder. */
public final class MiningJob {
  private static final String WAYS_TO_SHRINK =
      "Raise --min-support, lower --max-size, or leave labels out with --exclude-labels or"
          + " --exclude-top-labels";

  /** The chosen patterns, and the content of the file that describes them. */
  public record Result(List<MatchedPattern> patterns, JsonObject json) {}

  private MiningJob() {}

  /**
   * Fills the output's content.
   *
   * @param stop asks an anytime search for its best set so far when it completes
   */
  public static Result run(
      Engine engine,
      GraphSource source,
      MiningSpec spec,
      CompletionStage<?> stop,
      StagedOutput output)
      throws IOException {
    Location folder = output.content();
    Location matches = folder.child(PatternFolder.MATCHES);
    if (spec.extents()) {
      matches.makeFolders();
    }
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
    List<MatchedPattern> patterns =
        outcome.ledger().get(PatternDescription.Described.class).patterns();
    JsonObject json = describe(spec, outcome, patterns);
    JsonFile.write(folder.child(PatternFolder.PATTERNS), json);
    JsonFile.write(
        folder.child(PatternFolder.STATS), MiningStats.of(spec, options(spec, outcome), outcome));
    return new Result(patterns, json);
  }

  private static JsonObject describe(
      MiningSpec spec, Outcome outcome, List<MatchedPattern> patterns) {
    Ledger ledger = outcome.ledger();
    SearchResult found = ledger.get(SearchResult.class);
    LabelSteps.Size size = ledger.get(LabelSteps.Size.class);
    LabelFilter.Applied filter = ledger.get(LabelFilter.Applied.class);
    JsonObject json = PatternFolder.newPatterns();
    json.add("options", options(spec, outcome));
    json.add("excludedLabels", PatternJson.strings(filter.excluded()));
    outcome.graph().addTo(json);
    json.addProperty("graphNodes", size.nodes());
    json.addProperty("graphEdges", size.edges());
    json.addProperty("graphSize", size.total());
    json.addProperty("candidates", found.candidates());
    json.addProperty("score", found.score());
    json.addProperty("partial", found.ending() != Ending.COMPLETE);
    JsonArray array = new JsonArray();
    for (int i = 0; i < patterns.size(); i++) {
      JsonObject pattern = PatternJson.toJson(patterns.get(i));
      pattern.addProperty(
          "informativeness", spec.objective(size.total()).informativeness(found.chosen().get(i)));
      array.add(pattern);
    }
    json.add("patterns", array);
    List<String> warnings = new ArrayList<>(Preparation.warnings(ledger));
    filter
        .absent()
        .forEach(label -> warnings.add("the graph has no label " + label + " to exclude"));
    if (found.ending() != Ending.COMPLETE) {
      warnings.add("the result is partial: " + why(found, spec));
    }
    json.add("warnings", PatternJson.strings(warnings));
    return json;
  }

  private static JsonObject options(MiningSpec spec, Outcome outcome) {
    Strategy sequential = spec.method().sequential();
    List<String> typeProperties =
        new PropertyChoices(spec.graph().typeProperties(), List.of())
            .expand(outcome.graph().prefixes()).types().stream().map(Labels::ofTerm).toList();
    JsonObject options = new JsonObject();
    options.addProperty("k", spec.goal().count());
    options.addProperty("d", spec.goal().depth());
    options.addProperty("maxSize", spec.goal().maxSize());
    options.addProperty("alpha", spec.goal().alpha());
    options.addProperty("minSupport", spec.goal().minSupport());
    options.addProperty(
        "algorithm",
        sequential == null
            ? "paradis"
            : sequential.name().replace("_", "").toLowerCase(Locale.ROOT));
    options.addProperty("withLiterals", spec.graph().withLiterals());
    options.add("typeProperties", PatternJson.strings(typeProperties));
    options.add("excludeLabels", PatternJson.strings(spec.filter().names()));
    options.addProperty("excludeTopLabels", spec.filter().topPercent());
    options.addProperty("extents", spec.extents());
    return options;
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
      case STOPPED, COMPLETE ->
          String.format(
              Locale.ROOT, "the search was stopped after %,d candidates", found.candidates());
    };
  }
}
