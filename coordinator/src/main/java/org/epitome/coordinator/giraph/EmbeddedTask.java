package org.epitome.coordinator.giraph;

import java.io.IOException;
import java.net.InetAddress;
import java.util.function.Consumer;
import org.apache.giraph.bsp.BspService;
import org.apache.hadoop.mapreduce.Mapper;
import org.apache.zookeeper.ZooKeeper;
import org.apache.zookeeper.server.DataTree;
import org.jspecify.annotations.Nullable;

/** One Giraph task, master or worker, made fit to share a JVM with its caller and other tasks. */
final class EmbeddedTask extends GuardedTask {
  private final DataTree nodes;
  private final Consumer<Throwable> onFailure;
  private @Nullable DirectZooKeeperClient client;

  EmbeddedTask(Mapper<?, ?, ?, ?>.Context context, DataTree nodes, Consumer<Throwable> onFailure)
      throws IOException {
    super(context, InetAddress.getLoopbackAddress().getHostAddress());
    this.nodes = nodes;
    this.onFailure = onFailure;
  }

  @Override
  ZooKeeper clientFor(BspService<?, ?, ?> service, ZooKeeper opened, Runnable untilConnected) {
    client = DirectZooKeeperClient.insteadOf(opened, nodes, service);
    return client;
  }

  /** Ends the threads that Giraph leaves running, also if the task never got through its start. */
  void release() {
    if (client != null) {
      client.close();
    }
    Internals.endRequestObservers(this);
    endMetrics();
  }

  /** Giraph's handler calls {@code System.exit}. */
  @Override
  public Thread.UncaughtExceptionHandler createUncaughtExceptionHandler() {
    return (thread, failure) -> onFailure.accept(failure);
  }

  @Override
  public Thread.UncaughtExceptionHandler createUncaughtExceptionHandler(
      CheckerIfWorkerShouldFailAfterException checker) {
    return createUncaughtExceptionHandler();
  }
}
