package org.epitome.io.graph;

import java.io.IOException;
import java.util.List;
import org.epitome.io.Parallel;

/** A graph whose shards are all in this process. */
public record MemoryGraph(GraphInfo info, List<Shard> shards) implements EncodedGraph {
  /** Reads all shards of a graph. */
  static MemoryGraph of(EncodedGraph graph, int threads) throws IOException {
    Shard[] shards = new Shard[graph.info().shards()];
    Parallel.forEach(shards.length, threads, index -> shards[index] = graph.shard(index));
    return new MemoryGraph(graph.info(), List.of(shards));
  }

  @Override
  public Shard shard(int index) {
    return shards.get(index);
  }
}
