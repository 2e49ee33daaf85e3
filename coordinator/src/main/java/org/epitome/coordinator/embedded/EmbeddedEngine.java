package org.epitome.coordinator.embedded;

import java.io.IOException;
import java.util.OptionalInt;
import org.apache.hadoop.conf.Configuration;
import org.epitome.coordinator.giraph.EmbeddedGiraph;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.job.JobListener;
import org.epitome.coordinator.job.JobSettings;
import org.epitome.coordinator.job.Outcome;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.epitome.io.graph.EncodedGraph;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.MemoryGraph;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.Storage;

/**
 * Parses on all threads while Giraph starts, then hands the shards over in memory.
 *
 * @param workers more than one only to try what a cluster would do
 */
public record EmbeddedEngine(Storage storage, int threads, int workers, JobListener listener)
    implements Engine {
  private static final int MOST_SHARDS_IN_MEMORY = 32;
  private static final int FEWEST_STORED_SHARDS = 4;
  private static final int TRIPLES_PER_STORED_SHARD = 8_000_000;

  /** Several workers stand for the processes of a cluster. */
  @Override
  public boolean isOneProcess() {
    return workers == 1;
  }

  @Override
  public Outcome run(GraphSource source, Phase plan, Location scratch) throws IOException {
    // More shards mean more mirrors, so there are no more than can be worked on at once.
    int shards =
        source
            .stored()
            .map(graph -> graph.info().shards())
            .orElse(Math.min(threads * workers, MOST_SHARDS_IN_MEMORY));
    Stopwatch clock = new Stopwatch(listener);
    try (EmbeddedJob job = new EmbeddedJob(storage, clock)) {
      EmbeddedGiraph.start(
          () -> JobSettings.of(new Configuration(false), plan, shards, workers, threads), job);
      EncodedGraph graph =
          source.stored().isPresent()
              ? source.stored().get()
              : clock.read(source, threads).split(shards, threads);
      clock.enter("start");
      Ledger ledger = job.runOn(graph);
      return new Outcome(graph.info(), ledger, workers, clock.stop(ledger));
    }
  }

  @Override
  public GraphInfo load(GraphSource source, OptionalInt shards, Location folder, Location scratch)
      throws IOException {
    Stopwatch clock = new Stopwatch(listener);
    FlatGraph flat = clock.read(source, threads);
    int fitting =
        Math.max(
            Math.max(FEWEST_STORED_SHARDS, Math.min(threads, MOST_SHARDS_IN_MEMORY)),
            flat.edges().edgeCount() / TRIPLES_PER_STORED_SHARD);
    MemoryGraph graph =
        flat.split(source.grantedShards(shards.orElse(fitting), flat.edges().edgeCount()), threads);
    clock.enter("write");
    StoredGraph.write(graph, folder, threads);
    return graph.info();
  }
}
