package org.epitome.coordinator.giraph;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.apache.giraph.bsp.CentralizedServiceMaster;
import org.apache.giraph.conf.GiraphConfiguration;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.security.Credentials;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.coordinator.job.JobSettings;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.epitome.io.graph.EncodedGraph;
import org.epitome.io.graph.GraphLoader;
import org.epitome.io.storage.Storage;

/**
 * A small job of two workers on loopback, which stops in its middle for a test to try its ports.
 */
final class ProbedJob implements EmbeddedHost {
  static final String ID = "job_probed_0001";
  private static final int WORKERS = 2;

  /** Gets the addresses that the job's master and workers have bound. */
  interface Probe {
    void run(List<InetSocketAddress> ports) throws Exception;
  }

  private enum Counter {
    VISITS
  }

  private record Visit() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      vertex.count(Counter.VISITS, 1);
    }
  }

  private final CompletableFuture<Ledger> result = new CompletableFuture<>();
  private final GiraphConfiguration settings;
  private final Probe probe;
  private volatile boolean probed;

  ProbedJob(Configuration site, Probe probe) throws IOException {
    this.settings = JobSettings.of(site, Phase.of("visit", new Visit()), WORKERS, WORKERS, 1);
    this.probe = probe;
  }

  void runEmbedded() throws Exception {
    EmbeddedGiraph.start(() -> settings, this);
    assertRightResult();
  }

  /** Runs the tasks as containers would, but on threads. */
  void runAsContainers(int zooKeeperPort, Credentials credentials) throws Exception {
    GiraphDefaults.applyEmbedded(settings);
    settings.setZooKeeperConfiguration("127.0.0.1:" + zooKeeperPort);
    settings.set("mapred.job.id", ID);
    List<ContainerTask> tasks = new ArrayList<>();
    for (int number = 0; number <= WORKERS; number++) {
      JobConf own = new JobConf(settings);
      own.getCredentials().addAll(credentials);
      own.setInt("mapred.task.partition", number);
      tasks.add(new ContainerTask(new EmbeddedContext().create(own, this), "127.0.0.1"));
    }
    for (Future<?> ended : tasks.stream().map(ContainerTask::launch).toList()) {
      ended.get(1, TimeUnit.MINUTES);
    }
    tasks.forEach(Internals::endRequestObservers);
    assertRightResult();
  }

  private void assertRightResult() throws Exception {
    assertThat(result.get(1, TimeUnit.MINUTES).total(Counter.VISITS)).isEqualTo(WORKERS);
    assertThat(probed).isTrue();
  }

  @Override
  public void progress(Ledger ledger) {
    if (probed) {
      return;
    }
    probed = true;
    var master =
        (CentralizedServiceMaster<?, ?, ?>)
            Internals.follow(Thread.currentThread(), "bspServiceMaster");
    List<InetSocketAddress> ports = new ArrayList<>();
    ports.add(master.getMasterInfo().getInetSocketAddress());
    master.getWorkerInfoList().forEach(worker -> ports.add(worker.getInetSocketAddress()));
    try {
      assertThat(ports).hasSize(WORKERS + 1).allMatch(at -> at.getAddress().isLoopbackAddress());
      probe.run(ports);
    } catch (Exception | AssertionError e) {
      fail(e);
    }
  }

  @Override
  public EncodedGraph graph() throws IOException {
    return new GraphLoader(1, read -> {}).finish().split(WORKERS, 1);
  }

  @Override
  public Storage storage() {
    return Storage.standard();
  }

  @Override
  public void finish(Ledger ledger) {
    result.complete(ledger);
  }

  @Override
  public void fail(Throwable failure) {
    result.completeExceptionally(failure);
  }
}
