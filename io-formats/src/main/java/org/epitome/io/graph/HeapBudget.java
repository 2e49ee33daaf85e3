package org.epitome.io.graph;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;

/**
 * Decides whether a graph stays in the heap, and else into how many shards it is cut on disk.
 *
 * @param bytes of heap that the graph and the work on it may take
 */
public record HeapBudget(long bytes, int threads, Appetite appetite) {
  /** For Giraph, Jena and the parsers' buffers. */
  private static final long RESERVE = 24 << 20;

  /** What the notes on one pair of shards take: their lists and a superstep's batches. */
  private static final int BYTES_PER_PAIR = 1024;

  private static final int FEWEST_SHARDS = 4;
  private static final int MOST_SHARDS = 1 << 14;

  /** A larger shard gains nothing, and misses the processor's cache more often. */
  private static final int TRIPLES_PER_SHARD = 1_000_000;

  /** The bytes of this JVM's heap that are not in use for something else. */
  public static long freeHeap() {
    Runtime runtime = Runtime.getRuntime();
    long heap = runtime.maxMemory();
    long used = runtime.totalMemory() - runtime.freeMemory() > heap / 8 ? liveBytes() : 0;
    return Math.max(heap / 4, heap - Math.max(used, RESERVE));
  }

  /** Those that the last collections left. */
  private static long liveBytes() {
    long live = 0;
    for (MemoryPoolMXBean pool : ManagementFactory.getMemoryPoolMXBeans()) {
      MemoryUsage collected = pool.getCollectionUsage();
      if (pool.getType() == MemoryType.HEAP && collected != null) {
        live += collected.getUsed();
      }
    }
    return live;
  }

  /** Whether the whole graph can be worked on in memory, in so many shards. */
  boolean holds(Footprint graph, int shards) {
    return appetite.bytesFor(graph, shards) <= bytes;
  }

  /** A power of two that gives each thread a shard which it has room for, if there is one. */
  int shardsOnDisk(Footprint graph) {
    int shards = FEWEST_SHARDS;
    while (shards < MOST_SHARDS
        && 4L * shards * shards * BYTES_PER_PAIR <= bytes
        && (shardsAtOnce(graph, shards) < threads
            || (shards < Buckets.COUNT && graph.triples() / shards > TRIPLES_PER_SHARD))) {
      shards *= 2;
    }
    return shards;
  }

  /** How many shards there is room for, which may be none; at most one for each thread. */
  int shardsAtOnce(Footprint graph, int shards) {
    // The rest is for shards above the mean, for buffers, and for the collector to work in.
    long each = 2 * appetite.bytesFor(graph, shards) / shards + 1;
    return (int) Math.min(Math.min(threads, shards), bytes / each);
  }

  /** How many threads may work on a graph on disk. */
  public int threadsFor(DiskGraph graph) {
    return threadsFor(graph.footprint(), graph.info().shards());
  }

  /** How many may edit a stored graph. */
  public int threadsFor(StoredGraph graph) throws IOException {
    Footprint whole = graph.footprint();
    return threadsFor(new Footprint(whole.triples(), whole.nodes(), 0), graph.info().shards());
  }

  int threadsFor(Footprint graph, int shards) {
    return Math.max(1, shardsAtOnce(graph, shards));
  }
}
