package org.epitome.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epitome.api.Cluster;
import org.epitome.api.Execution;
import org.epitome.api.HadoopSettings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Whether a command runs on YARN, and with how much of it. */
final class ClusterOptions {
  /** The system property that stands for {@code --cluster}. */
  static final String ALWAYS = "epitome.cluster";

  private static final String DETACH = "--detach";
  private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,6})([mg])b?");

  @Option(names = "--cluster", description = "Run on YARN, not in this process.")
  private boolean cluster;

  @Option(
      names = "--workers",
      paramLabel = "N",
      description = "Workers on YARN (default: 2; 1 for a small graph).")
  private @Nullable Integer workers;

  @Option(
      names = "--worker-memory",
      paramLabel = "SIZE",
      description = "A worker's container, such as 16g (default: that of a mapper).")
  private @Nullable String memory;

  @Option(
      names = "--checkpoint-every",
      paramLabel = "N",
      description = "Save the state every N supersteps, and go on from there if a worker dies.")
  private @Nullable Integer checkpointEvery;

  @Option(
      names = "--zookeeper",
      paramLabel = "HOSTS",
      description = "The cluster's ZooKeeper, as HOST:PORT,... (default: the job brings its own).")
  private @Nullable String zooKeeper;

  @Option(
      names = DETACH,
      description = "Print the application's id and return; the cluster finishes the run.")
  private boolean detach;

  @Option(
      names = "--resume",
      description = "Go on from the ingest and checkpoints of this command, whose client died.")
  private boolean resume;

  Execution toExecution(HadoopSettings hadoop) {
    if (toDetached(hadoop).isPresent()) {
      throw new IllegalArgumentException(DETACH + " is for commands whose result goes to -o");
    }
    return isOnCluster() ? Execution.cluster(toCluster(hadoop)) : Execution.embedded(hadoop);
  }

  /** The cluster, if the whole command is to be handed to it. */
  Optional<Cluster> toDetached(HadoopSettings hadoop) {
    return isOnCluster() && detach ? Optional.of(toCluster(hadoop)) : Optional.empty();
  }

  /** The command line for the cluster to run in place of a detached one. */
  static List<String> attached(List<String> arguments) {
    List<String> kept = new ArrayList<>(arguments);
    kept.removeIf(argument -> argument.matches(DETACH + "(=.*)?|--cluster(=.*)?"));
    kept.add(1, "--cluster");
    return kept;
  }

  private boolean isOnCluster() {
    boolean onCluster = cluster || Boolean.getBoolean(ALWAYS);
    if (!onCluster
        && (workers != null || memory != null || checkpointEvery != null || zooKeeper != null)) {
      throw new IllegalArgumentException(
          "--workers, --worker-memory, --checkpoint-every and --zookeeper need --cluster");
    }
    if (!onCluster && (detach || resume)) {
      throw new IllegalArgumentException(DETACH + " and --resume need --cluster");
    }
    return onCluster;
  }

  private Cluster toCluster(HadoopSettings hadoop) {
    Cluster yarn = Cluster.of(hadoop);
    if (workers != null) {
      yarn.workers(workers);
    }
    if (memory != null) {
      yarn.workerMemory(megabytes(memory));
    }
    if (checkpointEvery != null) {
      yarn.checkpointEvery(checkpointEvery);
    }
    if (zooKeeper != null) {
      yarn.zooKeeper(zooKeeper);
    }
    return resume ? yarn.resume(true) : yarn;
  }

  private static int megabytes(String size) {
    Matcher parts = SIZE.matcher(size);
    if (!parts.matches()) {
      throw new IllegalArgumentException("'" + size + "' is not a size such as 2048m or 16g");
    }
    return Integer.parseInt(parts.group(1)) * (parts.group(2).equalsIgnoreCase("g") ? 1024 : 1);
  }
}
