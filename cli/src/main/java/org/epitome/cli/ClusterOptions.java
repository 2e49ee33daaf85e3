package org.epitome.cli;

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

  private static final Pattern SIZE = Pattern.compile("(?i)(\\d{1,6})([mg])b?");

  @Option(names = "--cluster", description = "Run on YARN, not in this process.")
  private boolean cluster;

  @Option(names = "--workers", paramLabel = "N", description = "Workers on YARN (default: 2).")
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

  Execution toExecution(HadoopSettings hadoop) {
    if (cluster || Boolean.getBoolean(ALWAYS)) {
      return Execution.cluster(toCluster(hadoop));
    }
    if (workers != null || memory != null || checkpointEvery != null || zooKeeper != null) {
      throw new IllegalArgumentException(
          "--workers, --worker-memory, --checkpoint-every and --zookeeper need --cluster");
    }
    return Execution.embedded(hadoop);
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
    return yarn;
  }

  private static int megabytes(String size) {
    Matcher parts = SIZE.matcher(size);
    if (!parts.matches()) {
      throw new IllegalArgumentException("'" + size + "' is not a size such as 2048m or 16g");
    }
    return Integer.parseInt(parts.group(1)) * (parts.group(2).equalsIgnoreCase("g") ? 1024 : 1);
  }
}
