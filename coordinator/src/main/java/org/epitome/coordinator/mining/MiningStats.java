package org.epitome.coordinator.mining;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.epitome.compute.mining.diversity.SearchResult;
import org.epitome.compute.mining.labelled.Census;
import org.epitome.compute.mining.labelled.Loads;
import org.epitome.compute.mining.lattice.Level;
import org.epitome.coordinator.job.Outcome;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.io.pattern.PatternOptions;
import org.epitome.io.pattern.SearchStats;
import org.epitome.io.rdf.problem.Findings;
import org.epitome.io.result.Remarks;

/** The content of a mining run's {@code stats.json}. */
final class MiningStats {
  private MiningStats() {}

  static SearchStats of(
      MiningSpec spec, PatternOptions options, Outcome outcome, Findings findings) {
    Ledger ledger = outcome.ledger();
    SearchResult found = ledger.get(SearchResult.class);
    Census census = ledger.get(Census.class);
    List<SearchStats.SearchLevel> levels = new ArrayList<>();
    for (Level level : found.levels()) {
      levels.add(
          new SearchStats.SearchLevel(
              levels.size() + 1,
              level.verified(),
              level.dealt(),
              level.candidates(),
              spread(level.loads(), outcome.workers())));
    }
    List<Loads> loads = found.levels().stream().map(Level::loads).toList();
    return new SearchStats(
        new SearchStats.SearchOptions(
            options, spec.method().balance(), spec.method().contract(), spec.limits().candidates()),
        outcome.graph().figures(),
        census.nodes(),
        census.edges(),
        census.cutEdges(),
        found.candidates(),
        found.distances(),
        levels,
        ledger
            .find(Diversification.Effort.class)
            .map(effort -> spread(effort.loads(), outcome.workers())),
        imbalance(loads, census.shards()),
        imbalance(loads, outcome.workers()),
        outcome.figures(),
        Remarks.of(List.of(), findings));
  }

  private static SearchStats.Spread spread(Loads loads, int workers) {
    return new SearchStats.Spread(
        gathered(loads, loads.ofShard().length), gathered(loads, workers));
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
