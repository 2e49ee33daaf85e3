package org.epitome.cli;

import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.mapreduce.Job;
import org.epitome.api.MinedPatterns;
import org.epitome.api.Miner;
import org.epitome.api.MiningAlgorithm;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    description = "Find the k patterns that best describe a graph and differ most from each other.",
    footer = {
      "  epitome mine examples/library.ttl -o out -k 4",
      "  epitome mine dbpedia/ -o out -d 2 --exclude-top-labels 2 --min-support 0.02",
      "  epitome mine dbpedia/ -o out --about waterloo",
      "  epitome mine dump.nt.gz -o out --max-size 9 --time-limit 60s"
    })
final class MineCommand extends JobCommand {
  private static final String STOPPING =
      "\nepitome: stopping as soon as there are patterns; Ctrl-C again aborts";

  @Spec private CommandSpec command;

  @Option(names = "-k", paramLabel = "K", description = "How many patterns (default: 10).")
  private int count = 10;

  @Option(
      names = "--about",
      paramLabel = "WORD|IRI",
      description = "Mine around the entities so labelled or named: a pattern for each meaning.")
  private @Nullable String about;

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
      description =
          "The least share of the graph that a pattern matches (default: 0.005; with --about, 0).")
  private @Nullable Double minSupport;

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
        "How to search (default: beamdis).",
        "  beamdis            patterns worth reading; Ctrl-C writes the best so far",
        "  paradis            all candidates, in parallel",
        "  approxdis          the same result on one thread",
        "  streamdis, heudis  on one thread; Ctrl-C writes the best so far"
      })
  private MiningAlgorithm algorithm = MiningAlgorithm.BEAMDIS;

  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      converter = TimeLimit.class,
      description = "Stop searching after, say, 60s or 5m, and choose among what was found.")
  private @Nullable Duration timeLimit;

  @Option(
      names = "--max-candidates",
      paramLabel = "N",
      description =
          "Give up above so many candidates; beamdis turns to its beam (default: 250000).")
  private int maxCandidates = 250_000;

  @Option(names = "--extents", description = "Also write every match, in matches.tsv.")
  private boolean extents;

  @Option(names = "--no-balance", description = "Do not balance the load of beamdis or paradis.")
  private boolean noBalance;

  @Option(names = "--no-contract", description = "Do not merge nodes that no pattern tells apart.")
  private boolean noContract;

  @Mixin private LabelOptions labels;

  @Override
  Job job() {
    Miner miner =
        matchOptions
            .applyTo(Miner.create())
            .patterns(count)
            .maxSize(maxSize)
            .alpha(alpha)
            .excludeLabels(excludedLabels)
            .excludeTopLabels(excludedPercent)
            .algorithm(algorithm)
            .maxCandidates(maxCandidates)
            .extents(extents)
            .balance(!noBalance)
            .contract(!noContract);
    labels.applyTo(miner::languages, miner::labels);
    if (minSupport != null) {
      miner.minSupport(minSupport);
    }
    if (about != null) {
      miner.about(about);
    }
    if (timeLimit != null) {
      miner.timeLimit(timeLimit);
    }
    if (!algorithm.isAnytime()) {
      return (input, output, execution) -> table(miner.run(input, output, execution));
    }
    return (input, output, execution) -> {
      try (CtrlC key = new CtrlC()) {
        key.pressed().thenRun(() -> command.commandLine().getErr().println(STOPPING));
        return table(miner.stopOn(key.pressed()).run(input, output, execution));
      }
    };
  }

  private ResultTable table(MinedPatterns mined) {
    int chosen = mined.patterns().size();
    ResultTable table = new ResultTable().warnings(mined.warnings());
    if (about != null) {
      List<MinedPatterns.EntityType> types = mined.entityTypes();
      long covered = types.stream().filter(MinedPatterns.EntityType::covered).count();
      table.row("entities", String.format(Locale.ROOT, "%,d", mined.entities()));
      table.row(
          "their types", String.format(Locale.ROOT, "%,d of %,d covered", covered, types.size()));
    }
    return table
        .row(
            about == null ? "graph" : "around them",
            String.format(Locale.ROOT, "%,d nodes and edges", mined.graphSize()))
        .row(
            "chosen",
            ResultTable.count(chosen, "pattern")
                + " of "
                + ResultTable.count(mined.candidates(), "candidate")
                + (mined.isPartial() ? " (partial)" : ""))
        .row("search", search(mined))
        .row(
            "covered",
            String.format(Locale.ROOT, "%.1f%% of the nodes", 100 * mined.coverage().orElseThrow()))
        .row("score", String.format(Locale.ROOT, "%.4f", mined.score()));
  }

  private static String search(MinedPatterns mined) {
    if (mined.isPartial()) {
      return "stopped early";
    }
    return mined.isComplete() ? "complete" : "along a beam";
  }
}
