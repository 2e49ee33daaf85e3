package org.epitome.coordinator.giraph;

import java.io.IOException;
import java.net.InetAddress;
import java.util.function.Consumer;
import org.apache.giraph.conf.ImmutableClassesGiraphConfiguration;
import org.apache.giraph.graph.GraphTaskManager;
import org.apache.giraph.metrics.GiraphMetrics;
import org.apache.giraph.metrics.SuperstepMetricsRegistry;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.zookeeper.server.DataTree;
import org.epitome.compute.bsp.ShardState;
import org.jspecify.annotations.Nullable;

/** One Giraph task, master or worker, made fit to share a JVM with its caller and other tasks. */
final class EmbeddedTask extends GraphTaskManager<IntWritable, ShardState, NullWritable> {
  private final Consumer<Throwable> onFailure;
  private final Mapper<?, ?, ?, ?>.Context context;
  private @Nullable ImmutableClassesGiraphConfiguration<IntWritable, ShardState, NullWritable>
      loopbackSettings;
  private final DataTree zooKeeper;
  private @Nullable GiraphMetrics ownMetrics;
  private boolean timersMade;

  EmbeddedTask(
      Mapper<?, ?, ?, ?>.Context context, DataTree zooKeeper, Consumer<Throwable> onFailure) {
    super(context);
    this.zooKeeper = zooKeeper;
    this.context = context;
    this.onFailure = onFailure;
  }

  /** Sets the task up; a master begins to run. */
  void start() throws IOException, InterruptedException {
    // Each setup replaces Giraph's static metrics and the JVM's default exception handler.
    synchronized (EmbeddedTask.class) {
      Thread.UncaughtExceptionHandler callers = Thread.getDefaultUncaughtExceptionHandler();
      try {
        setup(null);
      } finally {
        Thread.setDefaultUncaughtExceptionHandler(callers);
      }
      // Gives this task its timers, while the metrics that it registered with are still in force.
      ownMetrics = GiraphMetrics.get();
      ownMetrics.resetSuperstepMetrics(-1);
    }
    Internals.shortCircuit(this, zooKeeper);
  }

  /**
   * Ends a task whose supersteps are over. Giraph's own way also stops the newest metrics in the
   * JVM, and so can fail another job that is just setting them up.
   */
  void finish() throws IOException, InterruptedException {
    cleanup();
    Internals.leave(this);
  }

  /** Stops the threads of this task's metrics, and of no others. */
  void endMetrics() {
    if (ownMetrics != null) {
      ownMetrics.shutdown();
    }
  }

  /** Giraph binds its servers to the host's name, which others can reach. */
  @Override
  public synchronized ImmutableClassesGiraphConfiguration<IntWritable, ShardState, NullWritable>
      getConf() {
    if (loopbackSettings == null) {
      loopbackSettings =
          new ImmutableClassesGiraphConfiguration<>(context.getConfiguration()) {
            @Override
            public String getLocalHostname() {
              return InetAddress.getLoopbackAddress().getHostAddress();
            }
          };
    }
    return loopbackSettings;
  }

  /** Giraph's handler calls {@code System.exit}. */
  @Override
  public Thread.UncaughtExceptionHandler createUncaughtExceptionHandler() {
    // The last call before the master's thread starts: the server must not write beside it.
    Internals.shortCircuit(this, zooKeeper);
    return (thread, failure) -> onFailure.accept(failure);
  }

  @Override
  public Thread.UncaughtExceptionHandler createUncaughtExceptionHandler(
      CheckerIfWorkerShouldFailAfterException checker) {
    return createUncaughtExceptionHandler();
  }

  /** Any task's new superstep would swap this one's timers while it uses them. */
  @Override
  public void newSuperstep(SuperstepMetricsRegistry metrics) {
    if (!timersMade) {
      timersMade = true;
      super.newSuperstep(metrics);
    }
  }
}
