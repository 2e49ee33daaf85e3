package org.epitome.jobjar;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.yarn.api.records.YarnApplicationState;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.coordinator.cluster.ClusterEngine;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.job.Outcome;
import org.epitome.coordinator.plan.Phase;
import org.epitome.coordinator.yarn.ClusterSettings;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.StagedOutput;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Troubles of a cluster that a run must outlast. */
@Tag("slow")
class SetbacksIT extends SampleCluster {
  @Test
  void anAbsentResourceManagerIsAnErrorBeforeSubmissionAndWaitedForAfterIt() throws Exception {
    Configuration real = yarn.settings();
    int port = Sockets.freePort();
    int target = real.getSocketAddr("yarn.resourcemanager.address", "", 0).getPort();
    Path site = local.resolve("high-availability");
    SiteFiles.copyOf(yarn.folder().resolve("conf"), site)
        .set(
            "yarn",
            """
            yarn.resourcemanager.ha.enabled=true
            yarn.resourcemanager.ha.rm-ids=rm1,rm2
            yarn.resourcemanager.address.rm1=127.0.0.1:%1$d
            yarn.resourcemanager.scheduler.address.rm1=%2$s
            yarn.resourcemanager.webapp.address.rm1=%3$s
            yarn.resourcemanager.address.rm2=127.0.0.1:%4$d
            yarn.resourcemanager.scheduler.address.rm2=127.0.0.1:%4$d
            yarn.resourcemanager.webapp.address.rm2=127.0.0.1:%4$d
            """
                .formatted(
                    port,
                    real.get("yarn.resourcemanager.scheduler.address"),
                    real.get("yarn.resourcemanager.webapp.address"),
                    Sockets.freePort()));
    String line = "summarize %s/rdf -o %s/out --cluster --workers 1 --hadoop-conf %s";
    assertThat(yarn.epitome(line, home, home, site).complaint())
        .contains("cannot ask YARN at rm1 or rm2");

    int before = yarn.applications().size();
    Script run;
    try (Relay relay = new Relay(port, target)) {
      run = yarn.epitome(line, home, home, site);
      run.runUntil(() -> yarn.applications().size() > before);
      // YARN lists an application before the client has heard that it was accepted.
      run.runUntil(
          () ->
              yarn.applications().stream()
                  .allMatch(
                      job ->
                          job.getYarnApplicationState().compareTo(YarnApplicationState.RUNNING)
                              >= 0));
    }
    Thread.sleep(20_000);
    try (Relay relay = new Relay(port, target)) {
      run.output();
    }

    Results.assertSame(yarn.locate(home + "/out"), Results.embedded(local, "summarize %s", rdf));
  }

  /** Reads from a NameNode that is not there, the first time that it runs. */
  record StumbleOnce(String marker, int closedPort) implements Step {
    @Override
    public void compute(ShardVertex vertex) throws IOException {
      Location stumbled = vertex.host().storage().locate(marker);
      if (!stumbled.exists()) {
        stumbled.create().close();
        vertex.host().storage().locate("hdfs://127.0.0.1:" + closedPort + "/file").open().close();
      }
    }
  }

  @Test
  void aPassingFaultIsTriedAgainAndALongPlanIsNoHang() throws Exception {
    Configuration settings = yarn.settings();
    settings.set(ClusterSettings.JOB_JAR, LocalYarn.JOB_JAR.toString());
    settings.setInt(ClusterSettings.WORKERS, 1);
    settings.setInt("mapreduce.task.timeout", 15_000);
    settings.setInt("mapreduce.task.timeout.check-interval-ms", 500);
    Step stumble = new StumbleOnce(home + "/stumbled", Sockets.freePort());
    GraphSource source = GraphSource.of(List.of(yarn.locate(home + "/rdf")), ReadOptions.DEFAULT);

    try (Engine engine = new ClusterEngine(ClusterSettings.of(settings), (a, b, c, d) -> {});
        StagedOutput output =
            StagedOutput.begin(
                yarn.locate(home + "/never"), any -> null, false, List.of(), engine)) {
      engine.carry(StumbleOnce.class);
      Phase plan = Phase.sequence(Phase.of("read", stumble), SlowPlan.phase());
      Outcome outcome = engine.run(source, plan, output.scratch());

      assertThat(outcome.ledger().get(Outcome.Recoveries.class).supersteps()).containsExactly(0L);
    }
  }

  /** A class of its own, since a container has none of the test's libraries. */
  private static final class SlowPlan {
    static Phase phase() {
      return Phase.onMaster(
          ledger -> {
            long end = System.nanoTime() + Duration.ofSeconds(22).toNanos();
            while (System.nanoTime() - end < 0) {
              LockSupport.parkNanos(end - System.nanoTime());
            }
          });
    }
  }
}
