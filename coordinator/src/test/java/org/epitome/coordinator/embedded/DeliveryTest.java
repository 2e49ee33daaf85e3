package org.epitome.coordinator.embedded;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.commons.lang3.ThreadUtils;
import org.apache.giraph.conf.GiraphConstants;
import org.apache.hadoop.conf.Configuration;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.coordinator.giraph.EmbeddedGiraph;
import org.epitome.coordinator.job.JobSettings;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.epitome.io.graph.GraphLoader;
import org.epitome.io.storage.Storage;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Batches take one way within a worker, another between workers, and a third out of core. */
class DeliveryTest {
  private static final int SHARDS = 4;
  private static final int VALUES = 50_000;

  private enum Mail {
    NUMBERS,
    IN_ORDER
  }

  private record Send() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      for (Outbox outbox : vertex.outboxes(Mail.NUMBERS)) {
        for (int i = 0; i < VALUES; i++) {
          outbox.putInt(i);
        }
      }
    }
  }

  private record Receive() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      long inOrder = 0;
      for (Inbox inbox : vertex.inboxes(Mail.NUMBERS)) {
        for (int i = 0; inbox.hasMore(); i++) {
          inOrder += inbox.getInt() == i ? 1 : 0;
        }
      }
      vertex.count(Mail.IN_ORDER, inOrder);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, false, false", "2, false, false", "2, false, true", "1, true, false"})
  void everyValueArrivesOnceAndInOrder(
      int workers, boolean outOfCore, boolean handlerThreads, @TempDir Path folder)
      throws IOException, InterruptedException {
    Configuration base = new Configuration(false);
    GiraphConstants.USE_OUT_OF_CORE_GRAPH.set(base, outOfCore);
    GiraphConstants.MAX_PARTITIONS_IN_MEMORY.set(base, 1);
    GiraphConstants.PARTITIONS_DIRECTORY.set(base, folder.toString());
    GiraphConstants.NETTY_SERVER_USE_EXECUTION_HANDLER.set(base, handlerThreads);
    GiraphConstants.NETTY_CLIENT_USE_EXECUTION_HANDLER.set(base, handlerThreads);
    Phase plan = Phase.of("mail", new Send(), new Receive());
    Stopwatch clock = new Stopwatch((phase, triples, superstep, blocks) -> {});
    try (EmbeddedJob job = new EmbeddedJob(Storage.standard(), clock)) {
      EmbeddedGiraph.start(() -> JobSettings.of(base, plan, SHARDS, workers, 1), job);
      Ledger ledger = job.runOn(new GraphLoader(1, read -> {}).finish().split(SHARDS, 1));
      assertThat(ledger.total(Mail.IN_ORDER)).isEqualTo((long) SHARDS * SHARDS * VALUES);
    }
    for (Thread job : ThreadUtils.findThreadsByName("epitome-giraph")) {
      job.join(); // It still has files in the folder.
    }
  }
}
