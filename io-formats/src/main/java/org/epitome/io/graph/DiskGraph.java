package org.epitome.io.graph;

import java.util.List;

/** A graph whose shards are in working files, because the heap is too small for it. */
public record DiskGraph(GraphInfo info, List<ParkedShard> shards, Footprint footprint)
    implements EncodedGraph {
  @Override
  public Shard shard(int index) {
    return shards.get(index).open();
  }
}
