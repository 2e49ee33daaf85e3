package org.epitome.coordinator.embedded;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.OptionalInt;
import org.apache.hadoop.conf.Configuration;
import org.epitome.coordinator.giraph.EmbeddedGiraph;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.job.JobListener;
import org.epitome.coordinator.job.JobSettings;
import org.epitome.coordinator.job.Outcome;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;
import org.epitome.io.graph.Appetite;
import org.epitome.io.graph.DiskGraph;
import org.epitome.io.graph.EncodedGraph;
import org.epitome.io.graph.GraphEncoder;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.HeapBudget;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.spill.SpillSpace;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.Storage;

/**
 * Parses on all threads while Giraph starts, then hands the shards over in memory or, if the heap
 * is too small for that, in working files.
 *
 * @param workers more than one only to try what a cluster would do
 */
public record EmbeddedEngine(
    Storage storage, int threads, int workers, JobListener listener, Room room) implements Engine {
  private static final int MOST_SHARDS_IN_MEMORY = 32;
  private static final int FEWEST_STORED_SHARDS = 4;
  private static final int TRIPLES_PER_STORED_SHARD = 8_000_000;

  public EmbeddedEngine(Storage storage, int threads, int workers, JobListener listener) {
    this(storage, threads, workers, listener, Room.STANDARD);
  }

  /** The same engine with its working files in a folder. */
  public EmbeddedEngine withTemp(Path folder) {
    return new EmbeddedEngine(storage, threads, workers, listener, room.in(folder));
  }

  /** Several workers stand for the processes of a cluster. */
  @Override
  public boolean isOneProcess() {
    return workers == 1;
  }

  @Override
  public Outcome run(GraphSource source, Phase plan, Location scratch) throws IOException {
    return run(source, plan, Appetite.HEAVY, scratch);
  }

  @Override
  public Outcome run(GraphSource source, Phase plan, Appetite appetite, Location scratch)
      throws IOException {
    // More shards mean more mirrors, so there are no more than can be worked on at once.
    int shards =
        source
            .stored()
            .map(graph -> graph.info().shards())
            .orElse(Math.min(threads * workers, MOST_SHARDS_IN_MEMORY));
    HeapBudget budget = new HeapBudget(room.heap().getAsLong(), threads, appetite);
    Stopwatch clock = new Stopwatch(listener);
    try (SpillSpace space = room.open(scratch)) {
      EncodedGraph graph;
      int working =
          appetite == Appetite.EDITING ? budget.threadsFor(source.stored().orElseThrow()) : threads;
      try (EmbeddedJob job = start(plan, shards, working, clock)) {
        clock.enter(source.stored().isEmpty() ? "parse" : "start");
        graph = new GraphEncoder(budget, space, clock).forJob(source, shards);
        if (!(graph instanceof DiskGraph)) {
          return finish(job, graph, clock);
        }
      }
      // Giraph must know the number of shards from its start, so it starts again.
      int atOnce = budget.threadsFor((DiskGraph) graph);
      try (EmbeddedJob job = start(plan, graph.info().shards(), atOnce, clock)) {
        return finish(job, graph, clock);
      }
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  private EmbeddedJob start(Phase plan, int shards, int atOnce, Stopwatch clock) {
    EmbeddedJob job = new EmbeddedJob(storage, clock);
    EmbeddedGiraph.start(
        () -> JobSettings.of(new Configuration(false), plan, shards, workers, atOnce), job);
    return job;
  }

  private Outcome finish(EmbeddedJob job, EncodedGraph graph, Stopwatch clock) throws IOException {
    clock.enter("start");
    Ledger ledger = job.runOn(graph);
    return new Outcome(graph.info(), ledger, workers, clock.stop(ledger));
  }

  @Override
  public GraphInfo load(GraphSource source, OptionalInt shards, Location folder, Location scratch)
      throws IOException {
    HeapBudget budget = new HeapBudget(room.heap().getAsLong(), threads, Appetite.LIGHT);
    Stopwatch clock = new Stopwatch(listener);
    try (SpillSpace space = room.open(scratch)) {
      clock.enter("parse");
      EncodedGraph graph =
          new GraphEncoder(budget, space, clock)
              .inShards(
                  source,
                  triples -> source.grantedShards(shards.orElse(fitting(triples)), triples));
      clock.enter("write");
      StoredGraph.write(graph, folder, threads);
      return graph.info();
    } catch (UncheckedIOException e) {
      throw requireNonNull(e.getCause());
    }
  }

  private int fitting(long triples) {
    return Math.max(
        Math.max(FEWEST_STORED_SHARDS, Math.min(threads, MOST_SHARDS_IN_MEMORY)),
        (int) (triples / TRIPLES_PER_STORED_SHARD));
  }
}
