package org.epitome.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import org.epitome.api.Cluster;
import org.epitome.api.Execution;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where and how a command runs. */
final class ExecutionOptions {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads, of each worker on YARN (default: one per core).")
  private @Nullable Integer threads;

  @Option(
      names = "--temp",
      paramLabel = "DIR",
      description =
          "Where this process keeps a graph that outgrows its heap (default: beside the output).")
  private @Nullable Path temp;

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  @Mixin private ClusterOptions cluster;
  @Mixin private HadoopOptions hadoop;

  @Option(names = Logging.VERBOSE, description = "Show the log of Giraph and Hadoop.")
  private boolean verbose;

  Execution toExecution() {
    Execution execution = cluster.toExecution(hadoop.toSettings()).onNotice(this::tell);
    if (temp != null) {
      execution.temp(temp);
    }
    return threads == null ? execution : execution.threads(threads);
  }

  /** The cluster, if the whole command is to be handed to it. */
  Optional<Cluster> toDetached() {
    return cluster.toDetached(hadoop.toSettings());
  }

  private void tell(String notice) {
    String wipe = ProgressLine.hasTerminal() ? "\r\033[K" : "";
    command.commandLine().getErr().println(wipe + "epitome: " + Errors.printable(notice));
  }

  /** A progress line that is drawn if there is a terminal and no log to mix with. */
  ProgressLine progressLine(PrintWriter err) {
    return new ProgressLine(err, !verbose && ProgressLine.hasTerminal());
  }
}
