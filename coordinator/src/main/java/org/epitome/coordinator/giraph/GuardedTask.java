package org.epitome.coordinator.giraph;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import org.apache.giraph.bsp.BspService;
import org.apache.giraph.graph.GraphFunctions;
import org.apache.giraph.graph.GraphTaskManager;
import org.apache.giraph.master.BspServiceMaster;
import org.apache.giraph.master.MasterThread;
import org.apache.giraph.metrics.GiraphMetrics;
import org.apache.giraph.metrics.SuperstepMetricsRegistry;
import org.apache.giraph.worker.BspServiceWorker;
import org.apache.giraph.zk.BspEvent;
import org.apache.giraph.zk.PredicateLock;
import org.apache.hadoop.io.IntWritable;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.zookeeper.KeeperException;
import org.apache.zookeeper.ZooKeeper;
import org.epitome.compute.bsp.ShardState;
import org.jspecify.annotations.Nullable;

/**
 * A Giraph task that talks only to the tasks of its own job: the master if its number is 0, and
 * else a worker. It does without Giraph's {@code setup}, which writes to ZooKeeper before one could
 * authenticate, replaces the JVM's exception handler and log level, and fails on any log4j but the
 * original.
 */
abstract class GuardedTask extends GraphTaskManager<IntWritable, ShardState, NullWritable> {
  private final Mapper<?, ?, ?, ?>.Context context;
  private final TaskSettings settings;
  private final JobSecret secret;
  private @Nullable GiraphMetrics ownMetrics;
  private boolean timersMade;

  GuardedTask(Mapper<?, ?, ?, ?>.Context context, String host) throws IOException {
    super(context);
    this.context = context;
    this.secret = JobSecret.of(context.getCredentials());
    this.settings = new TaskSettings(context.getConfiguration(), host, secret);
  }

  /**
   * The client through which a service is to reach ZooKeeper.
   *
   * @param opened the one that Giraph made, which may not have connected yet
   * @param untilConnected waits for that
   */
  abstract ZooKeeper clientFor(
      BspService<?, ?, ?> service, ZooKeeper opened, Runnable untilConnected)
      throws KeeperException, InterruptedException;

  final JobSecret secret() {
    return secret;
  }

  /** Sets the task up; a master begins to run. */
  final void start() throws IOException, InterruptedException {
    boolean master = settings.getTaskPartition() == 0;
    settings.getGiraphTypes().writeIfUnset(settings);
    Internals.set(this, "conf", settings);
    Internals.set(
        this, "graphFunctions", master ? GraphFunctions.MASTER_ONLY : GraphFunctions.WORKER_ONLY);
    Internals.call(this, "initializeJobProgressTracker");
    setupMapperObservers();
    synchronized (GuardedTask.class) { // Each task replaces Giraph's static metrics.
      Internals.call(this, "setupAndInitializeGiraphMetrics");
      ownMetrics = GiraphMetrics.get();
      if (master) {
        startMaster();
      } else {
        Internals.set(this, "serviceWorker", new Worker());
      }
      // Gives this task its timers, while the metrics that it registered with are still in force.
      ownMetrics.resetSuperstepMetrics(BspService.INPUT_SUPERSTEP);
    }
  }

  private void startMaster() {
    Master master = new Master();
    Thread thread = new MasterThread<>(master, context);
    Internals.set(this, "serviceMaster", master);
    Internals.set(this, "masterThread", thread);
    thread.setUncaughtExceptionHandler(createUncaughtExceptionHandler());
    thread.start();
  }

  /**
   * Ends a task whose supersteps are over. Giraph's own way also stops the newest metrics in the
   * JVM, and so can fail another job that is just setting them up.
   */
  final void finish() throws IOException, InterruptedException {
    cleanup();
    Internals.leave(this);
  }

  /** Stops the threads of this task's metrics, and of no others. */
  final void endMetrics() {
    if (ownMetrics != null) {
      Internals.shutDown(ownMetrics);
    }
  }

  /** Any task's new superstep in this JVM would swap this one's timers while it uses them. */
  @Override
  public final void newSuperstep(SuperstepMetricsRegistry metrics) {
    if (!timersMade) {
      timersMade = true;
      super.newSuperstep(metrics);
    }
  }

  /**
   * A service's constructor registers its events, opens a ZooKeeper client, waits for the event of
   * its connection, and writes. That wait is the one moment at which to swap the client.
   */
  private BspEvent intercept(BspService<?, ?, ?> service, BspEvent event) {
    if (!event.equals(Internals.follow(service, "connectedEvent"))) {
      return event;
    }
    BspEvent connected =
        new PredicateLock(context) {
          @Override
          public void waitForTimeoutOrFail(long millis) {
            swapClient(service, () -> super.waitForTimeoutOrFail(millis));
          }
        };
    Internals.set(service, "connectedEvent", connected);
    return connected;
  }

  private void swapClient(BspService<?, ?, ?> service, Runnable untilConnected) {
    ZooKeeper opened = (ZooKeeper) requireNonNull(Internals.follow(service, "zk.zooKeeper"));
    try {
      Internals.set(service.getZkExt(), "zooKeeper", clientFor(service, opened, untilConnected));
    } catch (KeeperException e) {
      throw new IllegalStateException("cannot join the job in ZooKeeper: " + e.getMessage(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }

  private final class Master extends BspServiceMaster<IntWritable, ShardState, NullWritable> {
    Master() {
      super(context, GuardedTask.this);
    }

    @Override
    public void registerBspEvent(BspEvent event) {
      super.registerBspEvent(intercept(this, event));
    }
  }

  private final class Worker extends BspServiceWorker<IntWritable, ShardState, NullWritable> {
    Worker() throws IOException, InterruptedException {
      super(context, GuardedTask.this);
    }

    @Override
    public void registerBspEvent(BspEvent event) {
      super.registerBspEvent(intercept(this, event));
    }
  }
}
