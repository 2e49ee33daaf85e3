package org.epitome.bench.suite;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.epitome.bench.JenaBenchmark;
import org.epitome.bench.MiningBenchmark;
import org.epitome.bench.QueryBenchmark;
import org.epitome.bench.SemanticBenchmark;
import org.epitome.bench.SimilarityBenchmark;
import org.epitome.bench.repairs.RepairBenchmark;
import org.epitome.io.storage.LocalLocation;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code scripts/bench} runs. */
@Command(
    name = "bench",
    mixinStandardHelpOptions = true,
    sortOptions = false,
    showDefaultValues = true,
    description = "Run experiments on an otherwise idle machine, and record them.")
public final class Bench implements Callable<Integer> {
  enum Experiment {
    REAL,
    GENERATED,
    LINES,
    TURTLE,
    SERIAL,
    FOLDERS,
    TINY,
    PROFILE,
    SATURATION,
    BASELINE,
    SIZE,
    THREADS,
    CORES,
    WORKERS,
    DEPTH,
    CHAIN,
    PATTERNS,
    MEMORY,
    MINING,
    KNOWLEDGE,
    QUERIES,
    JENA,
    REPAIRS,
    SERVE,
    SEMANTIC,
    SIMILARITY,
    UPDATE,
    HUGE,
    BEYOND,
    BILLION
  }

  @Parameters(
      paramLabel = "EXPERIMENT",
      description = "Any of: ${COMPLETION-CANDIDATES} (default: all but BILLION).",
      showDefaultValue = CommandLine.Help.Visibility.NEVER)
  private Experiment[] experiments =
      EnumSet.complementOf(EnumSet.of(Experiment.BILLION)).toArray(Experiment[]::new);

  @Option(names = "--data", paramLabel = "DIR", description = "The real graphs, gzipped.")
  private Path data = Path.of("../shared/data");

  @Option(names = "--results", paramLabel = "DIR", description = "Gets the tables and plots.")
  private Path results = Path.of("out-bench");

  @Option(
      names = "--graphs",
      paramLabel = "DIR",
      description = "Keeps the graphs for later runs (default: a temporary folder).")
  private @Nullable Path graphs;

  @Option(names = "--repeats", paramLabel = "N", description = "How often each run is timed.")
  private int repeats = 3;

  @Option(names = "--triples", paramLabel = "N", description = "The generated graph's size.")
  private long triples = 10_000_000;

  private Bench() {}

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Bench()).setCaseInsensitiveEnumValuesAllowed(true).execute(arguments));
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Files.createDirectories(results);
    Path scratch =
        graphs == null
            ? Files.createTempDirectory("epitome-bench")
            : Files.createDirectories(graphs);
    try {
      for (Experiment experiment : experiments) {
        String name = experiment.name().toLowerCase(Locale.ROOT);
        try (Notebook notes = new Notebook(results, name, repeats)) {
          run(experiment, new Lab(data, scratch), notes);
        }
      }
    } finally {
      if (graphs == null) {
        new LocalLocation(scratch).delete();
      }
    }
    return 0;
  }

  private void run(Experiment experiment, Lab lab, Notebook notes)
      throws IOException, InterruptedException {
    Targets targets = new Targets(lab, notes, triples);
    Sweeps sweeps = new Sweeps(lab, notes, triples);
    switch (experiment) {
      case REAL -> targets.real();
      case GENERATED -> targets.generated();
      case LINES -> new Dumps(lab, notes).lines();
      case TURTLE -> new Dumps(lab, notes).turtle();
      case SERIAL -> new Dumps(lab, notes).serialShares();
      case FOLDERS -> new Dumps(lab, notes).smallFiles();
      case TINY -> targets.tiny();
      case PROFILE -> targets.profile();
      case SATURATION -> targets.saturation();
      case BASELINE -> targets.edgeMessages();
      case UPDATE -> new Rereleases(lab, notes, triples).run();
      case SERVE -> new Serving(lab, notes, triples).run();
      case HUGE -> targets.huge();
      case BEYOND -> new SmallHeaps(lab, notes, triples).beyond();
      case BILLION -> new SmallHeaps(lab, notes, triples).billion();
      case SIZE -> sweeps.size();
      case THREADS -> sweeps.threads();
      case CORES -> sweeps.cores();
      case WORKERS -> sweeps.workers();
      case DEPTH -> sweeps.depth();
      case CHAIN -> sweeps.chain();
      case PATTERNS -> sweeps.patterns();
      case MEMORY -> targets.memory();
      case MINING -> notes.text(lab.table(MiningBenchmark.class));
      case KNOWLEDGE -> notes.text(lab.table(MiningBenchmark.class, "scale"));
      case QUERIES -> notes.text(lab.table(QueryBenchmark.class));
      case JENA -> notes.text(lab.table(JenaBenchmark.class));
      case REPAIRS -> notes.text(lab.table(RepairBenchmark.class));
      case SEMANTIC -> notes.text(lab.table(SemanticBenchmark.class));
      case SIMILARITY -> notes.text(lab.table(SimilarityBenchmark.class));
    }
  }
}
