package org.epitome.coordinator.giraph;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.UnknownHostException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.giraph.bsp.BspService;
import org.apache.giraph.conf.GiraphConfiguration;
import org.apache.giraph.conf.GiraphConstants;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.zookeeper.KeeperException;
import org.apache.zookeeper.ZooKeeper;

/**
 * One Giraph task in a YARN container. Giraph's own mapper loses the cause of a failure: it tries
 * to serialize the exception with a Kryo that Java 17 forbids, or just exits.
 */
public final class ContainerTask extends GuardedTask {
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

  ContainerTask(Mapper<?, ?, ?, ?>.Context context, String host) throws IOException {
    super(context, host);
  }

  /** Runs a task to its end, or until any of its threads fails. */
  public static void run(Mapper<?, ?, ?, ?>.Context context, String zooKeeper)
      throws IOException, InterruptedException, ExecutionException {
    Configuration settings = context.getConfiguration();
    GiraphConstants.ZOOKEEPER_LIST.set(settings, zooKeeper);
    Logger.getRootLogger().setLevel(Level.toLevel(GiraphConstants.LOG_LEVEL.get(settings)));
    ContainerTask task = new ContainerTask(context, host(settings));
    Thread.setDefaultUncaughtExceptionHandler(task.createUncaughtExceptionHandler());
    task.launch().get();
  }

  Future<?> launch() {
    Thread thread = new Thread(this::work, "epitome-task");
    thread.setDaemon(true);
    thread.start();
    return ended;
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
      start();
      if (getGraphFunctions().isWorker() && GiraphConstants.USE_OUT_OF_CORE_GRAPH.get(getConf())) {
        Internals.call(this, "installGCMonitoring"); // It spills by what collections free.
      }
      execute();
      while (!Internals.hasNetwork(this)) { // The master's starts on a thread of its own.
        Thread.sleep(100);
      }
      Internals.skipQuietPeriods(this);
      finish();
      endMetrics();
      ended.complete(true);
    } catch (IOException | InterruptedException | RuntimeException | Error e) {
      ended.completeExceptionally(e);
    }
  }

  @Override
  ZooKeeper clientFor(BspService<?, ?, ?> service, ZooKeeper opened, Runnable untilConnected)
      throws KeeperException, InterruptedException {
    untilConnected.run();
    String base = (String) requireNonNull(Internals.follow(service, "basePath"));
    return SigningZooKeeperClient.around(opened, secret(), base);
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
