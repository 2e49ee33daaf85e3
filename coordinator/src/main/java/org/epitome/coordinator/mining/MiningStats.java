package org.epitome.coordinator.mining;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.epitome.compute.bsp.WorkerLoads;
import org.epitome.compute.mining.diversity.SearchResult;
import org.epitome.compute.mining.labelled.Census;
import org.epitome.compute.mining.labelled.Loads;
import org.epitome.compute.mining.lattice.Level;
import org.epitome.coordinator.job.Outcome;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.pattern.PatternJson;

/** The content of a mining run's {@code stats.json}. */
final class MiningStats {
  private MiningStats() {}

  static JsonObject of(MiningSpec spec, JsonObject options, Outcome outcome) {
    Ledger ledger = outcome.ledger();
    SearchResult found = ledger.get(SearchResult.class);
    Census census = ledger.get(Census.class);
    options.addProperty("balance", spec.method().balance());
    options.addProperty("contract", spec.method().contract());
    options.addProperty("maxCandidates", spec.limits().candidates());
    JsonObject stats = PatternFolder.newStats();
    stats.add("options", options);
    outcome.graph().addTo(stats);
    stats.addProperty("searchedNodes", census.nodes());
    stats.addProperty("searchedEdges", census.edges());
    stats.addProperty("cutEdges", census.cutEdges());
    stats.addProperty("candidates", found.candidates());
    stats.addProperty("distances", found.distances());
    JsonArray levels = new JsonArray();
    for (Level level : found.levels()) {
      JsonObject json = new JsonObject();
      json.addProperty("edges", levels.size() + 1);
      json.addProperty("verified", level.verified());
      json.addProperty("redealt", level.dealt());
      json.addProperty("candidates", level.candidates());
      levels.add(withLoads(json, level.loads(), outcome.workers()));
    }
    stats.add("levels", levels);
    ledger
        .find(Diversification.Effort.class)
        .map(effort -> withLoads(new JsonObject(), effort.loads(), outcome.workers()))
        .ifPresent(json -> stats.add("diversification", json));
    List<Loads> loads = found.levels().stream().map(Level::loads).toList();
    stats.addProperty("shardImbalance", imbalance(loads, census.shards()));
    stats.addProperty("workerImbalance", imbalance(loads, outcome.workers()));
    outcome.addTo(stats);
    ledger.find(WorkerLoads.class).ifPresent(traffic -> traffic.addTo(stats));
    return stats;
  }

  private static JsonObject withLoads(JsonObject json, Loads loads, int workers) {
    json.add("shardLoads", PatternJson.numbers(gathered(loads, loads.ofShard().length)));
    json.add("workerLoads", PatternJson.numbers(gathered(loads, workers)));
    return json;
  }

  /** Giraph deals the shards to its workers in turn. */
  private static List<Long> gathered(Loads loads, int holders) {
    long[] sums = new long[holders];
    for (int shard = 0; shard < loads.ofShard().length; shard++) {
      sums[shard % holders] += loads.ofShard()[shard];
    }
    return Arrays.stream(sums).boxed().toList();
  }

  /** The highest load over the mean load, each summed over the levels. */
  private static double imbalance(List<Loads> levels, int holders) {
    long highest =
        levels.stream().mapToLong(level -> Collections.max(gathered(level, holders))).sum();
    long total = levels.stream().flatMapToLong(level -> Arrays.stream(level.ofShard())).sum();
    return total == 0 ? 1 : Math.round(1e3 * highest * holders / total) / 1e3;
  }
}
