package org.epitome.coordinator.giraph;

import com.google.common.primitives.Ints;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.giraph.conf.GiraphConfiguration;
import org.apache.giraph.conf.GiraphConstants;
import org.apache.giraph.conf.IntConfOption;
import org.apache.hadoop.mapreduce.MRJobConfig;

/** Settings without which Giraph fails or surprises. */
public final class GiraphDefaults {
  private GiraphDefaults() {}

  /** For every job. */
  public static void apply(GiraphConfiguration settings) {
    // A counter per superstep ends a long job with "Too many counters".
    GiraphConstants.USE_SUPERSTEP_COUNTERS.set(settings, false);
    // This serves Giraph's own Kryo 4, which nothing here uses, and keeps static state.
    GiraphConstants.DISABLE_GIRAPH_CLASS_RESOLVER.set(settings, true);
    // No vertex is ever added, so there is no need to look for messages to missing ones.
    GiraphConstants.RESOLVER_CREATE_VERTEX_ON_MSGS.set(settings, false);
  }

  /**
   * For tasks in YARN containers.
   *
   * @param startTimeout how long the client lets the job wait for its containers
   */
  public static void applyOnCluster(GiraphConfiguration settings, Duration startTimeout) {
    // A task cannot join a job that has begun, nor have a twin.
    settings.setInt(MRJobConfig.MAP_MAX_ATTEMPTS, 1);
    settings.setInt(MRJobConfig.MR_AM_MAX_ATTEMPTS, 1);
    settings.setBoolean(MRJobConfig.MAP_SPECULATIVE, false);
    // All tasks must run at once, each in a process of its own.
    GiraphConstants.SPLIT_MASTER_WORKER.set(settings, true);
    settings.setBoolean(MRJobConfig.JOB_UBERTASK_ENABLE, false);
    settings.setInt(MRJobConfig.JOB_RUNNING_MAP_LIMIT, 0);
    // The client gives up first, since it can say why.
    GiraphConstants.MAX_MASTER_SUPERSTEP_WAIT_MSECS.set(
        settings, Ints.saturatedCast(startTimeout.plusMinutes(10).toMillis()));
    // Giraph takes the first free port from here on, and other jobs may be on the same node.
    settings.setIfUnset(GiraphConstants.MAX_IPC_PORT_BIND_ATTEMPTS.getKey(), "100");
    // The defaults start some eighty network threads in each task, however few its cores.
    String threads = String.valueOf(Math.max(2, settings.getNumComputeThreads()));
    for (IntConfOption pool :
        List.of(
            GiraphConstants.NETTY_SERVER_THREADS,
            GiraphConstants.NETTY_CLIENT_THREADS,
            GiraphConstants.NETTY_SERVER_EXECUTION_THREADS,
            GiraphConstants.NETTY_CLIENT_EXECUTION_THREADS)) {
      settings.setIfUnset(pool.getKey(), threads);
    }
    // Giraph logs dozens of lines in every superstep.
    settings.setIfUnset(GiraphConstants.LOG_LEVEL.getKey(), "warn");
  }

  /** For tasks that run in the user's JVM. */
  static void applyEmbedded(GiraphConfiguration settings) {
    // Giraph opens a file system that it never uses; Hadoop's cache would log the user in for it.
    settings.setBoolean("fs.file.impl.disable.cache", true);
    settings.set("fs.file.impl", "org.apache.hadoop.fs.RawLocalFileSystem");
    // Giraph takes the first free port from here on, and cannot be given port 0.
    GiraphConstants.IPC_INITIAL_PORT.set(
        settings, ThreadLocalRandom.current().nextInt(20_000, 30_000));
    GiraphConstants.MAX_IPC_PORT_BIND_ATTEMPTS.set(settings, 200);
    // The defaults start some eighty network threads, for traffic that is almost all local.
    GiraphConstants.NETTY_SERVER_THREADS.set(settings, 1);
    GiraphConstants.NETTY_CLIENT_THREADS.set(settings, 1);
    settings.setBooleanIfUnset(GiraphConstants.NETTY_SERVER_USE_EXECUTION_HANDLER.getKey(), false);
    settings.setBooleanIfUnset(GiraphConstants.NETTY_CLIENT_USE_EXECUTION_HANDLER.getKey(), false);
    GiraphConstants.CHANNELS_PER_SERVER.set(settings, 1);
    // Each thread clears a buffer of this size in every superstep, however little it sends.
    GiraphConstants.MAX_MSG_REQUEST_SIZE.set(settings, 1 << 15);
    GiraphConstants.USE_INPUT_SPLIT_LOCALITY.set(settings, false);
    // The ZooKeeper clients are never answered, and would complain of it after this time.
    GiraphConstants.ZOOKEEPER_SESSION_TIMEOUT.set(settings, MemoryZooKeeper.SESSION_MILLIS);
    GiraphConstants.CLEANUP_CHECKPOINTS_AFTER_SUCCESS.set(settings, false);
  }
}
