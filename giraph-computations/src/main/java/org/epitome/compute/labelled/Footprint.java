package org.epitome.compute.labelled;

import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;
import org.epitome.compute.bsp.Report;

/** The memory that a search holds in each worker's process, so that it can stop in time. */
public record Footprint(Map<String, Heap> heaps) implements Report<Footprint> {
  /** The rest is for the graph, the messages and the collector. */
  private static final int SHARES_OF_HEAP = 3;

  /** One process: the bytes that a search may use there, its shards, and the bytes they hold. */
  public record Heap(long allowed, int shards, long held) {
    Heap plus(Heap other) {
      return new Heap(Math.min(allowed, other.allowed), shards + other.shards, held + other.held);
    }
  }

  /** The bytes that a search may use in this process. */
  public static long allowance() {
    return Runtime.getRuntime().maxMemory() / SHARES_OF_HEAP;
  }

  /** That of one shard in this process. */
  public static Footprint of(long held) {
    String process =
        ProcessHandle.current().pid() + "@" + ManagementFactory.getRuntimeMXBean().getStartTime();
    return new Footprint(new HashMap<>(Map.of(process, new Heap(allowance(), 1, held))));
  }

  @Override
  public Footprint merge(Footprint other) {
    other.heaps.forEach((process, heap) -> heaps.merge(process, heap, Heap::plus));
    return this;
  }

  /** How many more bytes every shard can take; negative if some process holds too many. */
  public long roomPerShard() {
    return heaps.values().stream()
        .mapToLong(heap -> Math.floorDiv(heap.allowed - heap.held, heap.shards))
        .min()
        .orElseThrow();
  }
}
