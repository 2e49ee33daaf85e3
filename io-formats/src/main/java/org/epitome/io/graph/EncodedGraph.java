package org.epitome.io.graph;

import java.io.IOException;

/** A graph in shards, held in memory, in working files or stored. */
public sealed interface EncodedGraph permits MemoryGraph, DiskGraph, StoredGraph {
  GraphInfo info();

  Shard shard(int index) throws IOException;
}
