package org.epitome.coordinator.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.zookeeper.Watcher.Event.KeeperState;
import org.apache.zookeeper.ZooKeeper;
import org.epitome.coordinator.giraph.ContainerTask;
import org.epitome.coordinator.giraph.JobSecret;
import org.epitome.coordinator.giraph.MemoryZooKeeper;
import org.epitome.coordinator.plan.DetachedMasterHost;
import org.epitome.coordinator.yarn.ClusterSettings;
import org.epitome.io.InputException;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.SmallFiles;
import org.jspecify.annotations.Nullable;

/**
 * How a job's tasks find their ZooKeeper. Unless the settings name one, the master starts its own
 * and leaves the address in a file.
 */
final class Rendezvous implements AutoCloseable {
  private static final String PATIENCE = "epitome.master.wait";
  private static final long POLL_MILLIS = 200;
  private static final int CONNECT_MILLIS = 20_000;

  private final String hosts;
  private final @Nullable MemoryZooKeeper own;

  private Rendezvous(String hosts, @Nullable MemoryZooKeeper own) {
    this.hosts = hosts;
    this.own = own;
  }

  /** Sets how long workers wait for their master, in case no client is left to end the job. */
  static void configure(Configuration job, Duration patience) {
    job.setLong(PATIENCE, patience.toMillis());
  }

  static Rendezvous open(TaskAttemptContext task) throws IOException, InterruptedException {
    Configuration settings = task.getConfiguration();
    boolean master = task.getTaskAttemptID().getTaskID().getId() == 0;
    String named = settings.get(ClusterSettings.ZOOKEEPER, settings.get("giraph.zkList", ""));
    if (!named.isEmpty()) {
      if (master) {
        checkAnswers(named);
      }
      return new Rendezvous(named, null);
    }
    Location file = DetachedMasterHost.folder(task).child("zookeeper");
    if (master) {
      String host = ContainerTask.host(settings);
      MemoryZooKeeper server =
          new MemoryZooKeeper(InetAddress.getByName(host), JobSecret.of(task.getCredentials()));
      String address = host + ":" + server.port();
      SmallFiles.publish(file, address.getBytes(UTF_8));
      return new Rendezvous(address, server);
    }
    long began = System.nanoTime();
    while (!file.exists()) {
      if (TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - began)
          > settings.getLong(PATIENCE, 0)) {
        throw new InputException("the job's master did not start in time");
      }
      Thread.sleep(POLL_MILLIS);
    }
    return new Rendezvous(new String(SmallFiles.read(file), UTF_8), null);
  }

  /** Giraph would wait a quarter of an hour, and then not say for what. */
  private static void checkAnswers(String hosts) throws IOException, InterruptedException {
    CountDownLatch connected = new CountDownLatch(1);
    ZooKeeper client =
        new ZooKeeper(
            hosts,
            CONNECT_MILLIS,
            event -> {
              if (event.getState() == KeeperState.SyncConnected) {
                connected.countDown();
              }
            });
    boolean answered = connected.await(CONNECT_MILLIS, TimeUnit.MILLISECONDS);
    client.close();
    if (!answered) {
      throw new InputException("no ZooKeeper answers at " + hosts);
    }
  }

  String hosts() {
    return hosts;
  }

  @Override
  public void close() {
    if (own != null) {
      own.close();
    }
  }
}
