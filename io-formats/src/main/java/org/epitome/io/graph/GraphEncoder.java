package org.epitome.io.graph;

import java.io.IOException;
import java.util.List;
import java.util.function.LongToIntFunction;
import org.epitome.io.Parallel;
import org.epitome.io.spill.SpillSpace;

/**
 * Brings a source into shards in this process: in memory if they fit the budget, and else on disk.
 * Either way a shard is the same.
 */
public record GraphEncoder(HeapBudget budget, SpillSpace space, ReadListener listener) {
  /**
   * The graph for a job. A stored one that is only edited comes back as it is.
   *
   * @param shardsInMemory for RDF that fits
   */
  public EncodedGraph forJob(GraphSource source, int shardsInMemory) throws IOException {
    if (source.stored().isEmpty()) {
      GraphLoader loader = read(source, shardsInMemory);
      return loader.hasSpilled()
          ? loader.finishOnDisk()
          : loader.finish().split(shardsInMemory, budget.threads());
    }
    StoredGraph stored = source.stored().get();
    if (budget.appetite() == Appetite.EDITING) {
      return stored;
    }
    int shards = stored.info().shards();
    Footprint footprint = stored.footprint();
    if (budget.holds(footprint, shards)) {
      return MemoryGraph.of(stored, budget.threads());
    }
    // With a multiple, each new shard comes from one old one.
    int parts = (budget.shardsOnDisk(footprint) + shards - 1) / shards;
    boolean small = budget.shardsAtOnce(footprint, shards) == Math.min(shards, budget.threads());

    return Resharder.reshard(park(stored), small ? shards : shards * parts, budget, space);
  }

  /** The graph in as many shards as the caller chooses for its number of triples. */
  public EncodedGraph inShards(GraphSource source, LongToIntFunction shards) throws IOException {
    if (source.stored().isEmpty()) {
      GraphLoader loader = read(source, budget.threads());
      return loader.hasSpilled()
          ? cut(loader.finishOnDisk(), shards)
          : cut(loader.finish(), shards);
    }
    StoredGraph stored = source.stored().get();
    return budget.holds(stored.footprint(), stored.info().shards())
        ? cut(FlatGraph.join(stored, budget.threads()), shards)
        : cut(park(stored), shards);
  }

  private MemoryGraph cut(FlatGraph graph, LongToIntFunction shards) throws IOException {
    return graph.split(shards.applyAsInt(graph.edges().edgeCount()), budget.threads());
  }

  private DiskGraph cut(DiskGraph graph, LongToIntFunction shards) throws IOException {
    return Resharder.reshard(graph, shards.applyAsInt(graph.info().triples()), budget, space);
  }

  private GraphLoader read(GraphSource source, int shardsInMemory) throws IOException {
    GraphLoader loader = new GraphLoader(budget, shardsInMemory, space, listener);
    try {
      source.feed(loader.sinks(), listener, this::inPieces);
    } catch (IOException | RuntimeException e) {
      space.rethrowFailure();
      throw e;
    }
    space.rethrowFailure(); // A parser may have taken it for a flaw in a file, and skipped that.
    return loader;
  }

  /** A stored graph among other inputs shares the heap with what was read before it. */
  private void inPieces(StoredGraph stored, Replay replay) throws IOException {
    HeapBudget rest = new HeapBudget(budget.bytes() / 3, 1, Appetite.LIGHT);
    Footprint footprint = stored.footprint();
    if (rest.holds(footprint, stored.info().shards())) {
      replay.whole(FlatGraph.join(stored, budget.threads()));
    } else {
      replay.byShard(
          Resharder.reshard(park(stored), rest.shardsOnDisk(footprint), rest, space), space);
    }
  }

  private DiskGraph park(StoredGraph stored) throws IOException {
    listener.spilling();
    GraphInfo info = stored.info();
    Footprint footprint = stored.footprint();
    ParkedShard[] shards = new ParkedShard[info.shards()];
    Parallel.forEach(
        shards.length,
        budget.threadsFor(footprint, shards.length),
        index -> shards[index] = stored.park(index, space));
    return new DiskGraph(info, List.of(shards), footprint);
  }
}
