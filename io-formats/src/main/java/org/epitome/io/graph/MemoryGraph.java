package org.epitome.io.graph;

import java.util.List;

/** A graph whose shards are all in this process. */
public record MemoryGraph(GraphInfo info, List<Shard> shards) implements EncodedGraph {
  @Override
  public Shard shard(int index) {
    return shards.get(index);
  }
}
