package org.epitome.io.pattern;

import java.util.List;
import java.util.Optional;
import org.epitome.io.manifest.GraphFigures;
import org.epitome.io.manifest.Inline;
import org.epitome.io.result.Remarks;
import org.epitome.io.result.RunFigures;

/** A mining run's {@code stats.json}, which {@code docs/mining.md} describes. */
public record SearchStats(
    SearchOptions options,
    GraphFigures graph,
    long searchedNodes,
    long searchedEdges,
    long cutEdges,
    long candidates,
    long distances,
    List<SearchLevel> levels,
    Optional<Spread> diversification,
    double shardImbalance,
    double workerImbalance,
    RunFigures run,
    Remarks remarks) {

  /** Those that decide the patterns, and those that decide only how they are found. */
  public record SearchOptions(
      @Inline PatternOptions goal, boolean balance, boolean contract, int maxCandidates) {}

  /** The work on the patterns with so many edges. */
  public record SearchLevel(
      int edges, long verified, long redealt, long candidates, @Inline Spread loads) {}

  /** How some work fell on the shards and on the workers. */
  public record Spread(List<Long> shardLoads, List<Long> workerLoads) {}
}
