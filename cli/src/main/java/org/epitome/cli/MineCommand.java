package org.epitome.cli;

import java.time.Duration;
import java.util.Locale;
import org.epitome.api.MinedPatterns;
import org.epitome.api.Miner;
import org.epitome.api.MiningAlgorithm;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Find the k patterns that best describe a graph and differ most from each other.",
    footer = {
      "  epitome mine examples/library.ttl -o out -k 4",
      "  epitome mine dbpedia/ -o out -d 2 --exclude-top-labels 2 --min-support 0.02",
      "  epitome mine dump.nt.gz -o out --max-size 9 --algorithm streamdis --time-limit 60s"
    })
final class MineCommand extends JobCommand {
  @Option(names = "-k", paramLabel = "K", description = "How many patterns (default: 10).")
  private int count = 10;

  @Mixin private MatchOptions matchOptions;

  @Option(
      names = "--max-size",
      paramLabel = "N",
      description = "The most nodes plus edges of a pattern (default: 6).")
  private int maxSize = 6;

  @Option(
      names = "--alpha",
      paramLabel = "A",
      description = "From 0, informative patterns, to 1, diverse ones (default: 0.5).")
  private double alpha = 0.5;

  @Option(
      names = "--min-support",
      paramLabel = "SHARE",
      description = "The least share of the graph that a pattern matches (default: 0.005).")
  private double minSupport = 0.005;

  @Option(
      names = "--exclude-labels",
      paramLabel = "IRI",
      split = ",",
      description = "Types and properties that no pattern may have.")
  private String[] excludedLabels = {};

  @Option(
      names = "--exclude-top-labels",
      paramLabel = "PERCENT",
      description = "Likewise for that share of the node labels, the most frequent.")
  private double excludedPercent;

  @Option(
      names = "--algorithm",
      paramLabel = "NAME",
      description = {
        "How to search (default: paradis).",
        "  paradis            in parallel",
        "  approxdis          the same result on one thread",
        "  streamdis, heudis  Ctrl-C writes the best set so far"
      })
  private MiningAlgorithm algorithm = MiningAlgorithm.PARADIS;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      converter = TimeLimit.class,
      description = "Stop searching after, say, 60s or 5m, and choose among what was found.")
  private @Nullable Duration timeLimit;

  @Option(
      names = "--max-candidates",
      paramLabel = "N",
      description = "Give up above so many candidates (default: 250000).")
  private int maxCandidates = 250_000;

  @Option(names = "--extents", description = "Also write every match, in matches.tsv.")
  private boolean extents;

  @Option(names = "--no-balance", description = "Do not balance the load of paradis.")
  private boolean noBalance;

  @Option(names = "--no-contract", description = "Do not merge nodes that no pattern tells apart.")
  private boolean noContract;

  @Override
  Job job() {
    Miner miner =
        matchOptions
            .applyTo(Miner.create())
            .patterns(count)
            .maxSize(maxSize)
            .alpha(alpha)
            .minSupport(minSupport)
            .excludeLabels(excludedLabels)
            .excludeTopLabels(excludedPercent)
            .algorithm(algorithm)
            .maxCandidates(maxCandidates)
            .extents(extents)
            .balance(!noBalance)
            .contract(!noContract);
    if (timeLimit != null) {
      miner.timeLimit(timeLimit);
    }
    if (!algorithm.isAnytime()) {
      return (input, output, execution) -> table(miner.run(input, output, execution));
    }
    return (input, output, execution) -> {
      try (CtrlC key = new CtrlC()) {
        return table(miner.stopOn(key.pressed()).run(input, output, execution));
      }
    };
  }

  private ResultTable table(MinedPatterns mined) {
    int chosen = mined.patterns().size();
    return new ResultTable()
        .warnings(mined.warnings())
        .row("graph", String.format(Locale.ROOT, "%,d nodes and edges", mined.graphSize()))
        .row(
            "chosen",
            ResultTable.count(chosen, "pattern")
                + " of "
                + ResultTable.count(mined.candidates(), "candidate")
                + (mined.isPartial() ? " (partial)" : ""))
        .row("score", String.format(Locale.ROOT, "%.4f", mined.score()));
  }
}
