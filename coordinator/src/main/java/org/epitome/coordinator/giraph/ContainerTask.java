package org.epitome.coordinator.giraph;

import java.io.IOException;
import java.net.UnknownHostException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import org.apache.giraph.conf.GiraphConfiguration;
import org.apache.giraph.conf.GiraphConstants;
import org.apache.giraph.conf.ImmutableClassesGiraphConfiguration;
import org.apache.giraph.graph.GraphTaskManager;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.epitome.compute.bsp.ShardState;
import org.jspecify.annotations.Nullable;

/**
 * One Giraph task in a YARN container. Giraph's own mapper loses the cause of a failure: it tries
 * to serialize the exception with a Kryo that Java 17 forbids, or just exits.
 */
public final class ContainerTask extends GraphTaskManager<IntWritable, ShardState, NullWritable> {
  private final Configuration settings;
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
  private @Nullable ImmutableClassesGiraphConfiguration<IntWritable, ShardState, NullWritable>
      onThisHost;

  private ContainerTask(Mapper<?, ?, ?, ?>.Context context) {
    super(context);
    this.settings = context.getConfiguration();
  }

  /** Runs a task to its end, or until any of its threads fails. */
  public static void run(Mapper<?, ?, ?, ?>.Context context, String zooKeeper)
      throws InterruptedException, ExecutionException {
    GiraphConstants.ZOOKEEPER_LIST.set(context.getConfiguration(), zooKeeper);
    ContainerTask task = new ContainerTask(context);
    Thread thread = new Thread(task::work, "epitome-task");
    thread.setDaemon(true);
    thread.start();
    task.ended.get();
  }

  /**
   * The name under which other tasks reach this one: that by which YARN knows the node, unless the
   * settings choose an interface.
   */
  public static String host(Configuration settings) throws UnknownHostException {
    String node = System.getenv("NM_HOST");
    return node != null && GiraphConstants.DNS_INTERFACE.isDefaultValue(settings)
        ? node
        : new GiraphConfiguration(settings).getLocalHostname();
  }

  private void work() {
    try {
      setup(null);
      execute();
      while (!Internals.hasNetwork(this)) { // The master's starts on a thread of its own.
        Thread.sleep(100);
      }
      Internals.skipQuietPeriods(this);
      cleanup();
      sendWorkerCountersAndFinishCleanup();
      ended.complete(true);
    } catch (IOException | InterruptedException | RuntimeException | Error e) {
      ended.completeExceptionally(e);
    }
  }

  @Override
  public synchronized ImmutableClassesGiraphConfiguration<IntWritable, ShardState, NullWritable>
      getConf() {
    if (onThisHost == null) {
      onThisHost =
          new ImmutableClassesGiraphConfiguration<>(settings) {
            @Override
            public String getLocalHostname() throws UnknownHostException {
              return host(settings);
            }
          };
    }
    return onThisHost;
  }

  @Override
  public Thread.UncaughtExceptionHandler createUncaughtExceptionHandler() {
    return (thread, failure) -> ended.completeExceptionally(failure);
  }

  @Override
  public Thread.UncaughtExceptionHandler createUncaughtExceptionHandler(
      CheckerIfWorkerShouldFailAfterException checker) {
    return (thread, failure) -> {
      // Giraph's checker reads the message, and lets a lost connection be made again.
      if (failure.getMessage() == null || checker.checkIfWorkerShouldFail(thread, failure)) {
        ended.completeExceptionally(failure);
      }
    };
  }
}
