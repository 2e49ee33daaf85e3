package org.epitome.coordinator.giraph;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.commons.lang3.ThreadUtils;
import org.apache.giraph.conf.GiraphConfiguration;
import org.apache.giraph.conf.GiraphConstants;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.security.Credentials;
import org.apache.zookeeper.server.DataTree;
import org.jspecify.annotations.Nullable;

/**
 * Runs a Giraph job on threads of this JVM: a master and its workers, on loopback. The host hears
 * of the result from the master, and need not wait while Giraph shuts down.
 */
public final class EmbeddedGiraph {
  private static final String THREAD_NAME = "epitome-giraph";
  private static final Duration SHUTDOWN_WAIT = Duration.ofMillis(200);

  private final EmbeddedHost host;
  private final List<EmbeddedTask> tasks = new ArrayList<>();
  private final List<Thread> threads = new ArrayList<>();

  /** Completed by the first failure, or with null when all supersteps are over. */
  private final CompletableFuture<@Nullable Throwable> ended = new CompletableFuture<>();

  private EmbeddedGiraph(EmbeddedHost host) {
    this.host = host;
  }

  /** Starts a job and returns at once; the settings too are made in the background. */
  public static void start(Callable<GiraphConfiguration> settings, EmbeddedHost host) {
    EmbeddedGiraph job = new EmbeddedGiraph(host);
    Thread thread = new Thread(() -> job.run(settings), THREAD_NAME);
    thread.setDaemon(true);
    thread.start();
  }

  /**
   * For a process about to exit: gives its jobs a moment to close their sockets. While any thread
   * waits on a socket, the JVM delays its exit by 300 ms.
   */
  public static void awaitShutdown() {
    for (Thread job : ThreadUtils.findThreadsByName(THREAD_NAME)) {
      Uninterruptibles.joinUninterruptibly(job, SHUTDOWN_WAIT);
    }
  }

  private void run(Callable<GiraphConfiguration> settings) {
    // Giraph's ZooKeeper clients insist on connecting. Nothing is ever read from this socket.
    try (ServerSocket deaf = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
      try {
        GiraphLog.connect();
        runTasks(settings.call(), deaf.getLocalPort());
      } catch (Exception | Error e) {
        fail(e);
      }
      abort(); // Finds nothing left to do after an orderly end.
      tasks.forEach(EmbeddedTask::release);
    } catch (Exception | Error e) {
      fail(e);
    }
  }

  private void runTasks(GiraphConfiguration settings, int deafPort) throws Exception {
    GiraphDefaults.applyEmbedded(settings);
    settings.setZooKeeperConfiguration(
        InetAddress.getLoopbackAddress().getHostAddress() + ":" + deafPort);
    settings.set("mapred.job.id", "job_embedded_0001");
    Credentials credentials = new Credentials();
    JobSecret.addTo(credentials);
    DataTree nodes = new DataTree();
    int workers = settings.getMaxWorkers();
    for (int number = workers; number >= 0; number--) { // Task 0, the master, comes last.
      JobConf own = new JobConf(settings);
      own.getCredentials().addAll(credentials);
      own.setInt("mapred.task.partition", number);
      EmbeddedTask task =
          new EmbeddedTask(new EmbeddedContext().create(own, host), nodes, this::fail);
      tasks.add(task);
      task.start();
    }
    AtomicInteger running = new AtomicInteger(workers);
    for (EmbeddedTask worker : tasks.subList(0, workers)) {
      spawn(
          () -> {
            worker.execute();
            return running.decrementAndGet() == 0 && ended.complete(null);
          });
    }
    if (ended.get() == null) {
      shutDown();
    }
  }

  private void shutDown() throws IOException, InterruptedException {
    // The master's emptying of the ZooKeeper would fail in a worker that still watches it. Set any
    // earlier, this would also keep the data of every superstep.
    tasks.forEach(task -> GiraphConstants.KEEP_ZOOKEEPER_DATA.set(task.getConf(), true));
    tasks.forEach(Internals::skipQuietPeriods);
    tasks.forEach(Internals::releaseVertices);
    for (EmbeddedTask task : tasks) {
      task.finish();
    }
  }

  private void abort() throws InterruptedException {
    threads.forEach(Thread::interrupt);
    tasks.forEach(Internals::stopReconnecting);
    for (EmbeddedTask task : tasks) {
      Internals.abort(task);
      Internals.releaseVertices(task);
    }
  }

  private void spawn(Callable<?> work) {
    Thread thread =
        new Thread(
            () -> {
              try {
                work.call();
              } catch (Exception | Error e) {
                fail(e);
              }
            },
            "epitome-worker-" + threads.size());
    threads.add(thread);
    thread.start();
  }

  private void fail(Throwable failure) {
    host.fail(failure); // First, or a failure that the abort causes could get there before it.
    ended.complete(failure);
  }
}
