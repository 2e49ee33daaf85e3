package org.epitome.cli;

import java.io.PrintWriter;
import org.epitome.api.Execution;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Where and how a command runs. */
final class ExecutionOptions {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads, of each worker on YARN (default: one per core).")
  private @Nullable Integer threads;

  @Mixin private ClusterOptions cluster;
  @Mixin private HadoopOptions hadoop;

  @Option(names = Logging.VERBOSE, description = "Show the log of Giraph and Hadoop.")
  private boolean verbose;

  Execution toExecution() {
    Execution execution = cluster.toExecution(hadoop.toSettings());
    return threads == null ? execution : execution.threads(threads);
  }

  /** A progress line that is drawn if there is a terminal and no log to mix with. */
  ProgressLine progressLine(PrintWriter err) {
    return new ProgressLine(err, !verbose && ProgressLine.hasTerminal());
  }
}
