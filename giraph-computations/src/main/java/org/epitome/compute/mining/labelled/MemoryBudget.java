package org.epitome.compute.mining.labelled;

import java.lang.management.ManagementFactory;
import java.util.HashMap;
import java.util.Map;
import org.epitome.compute.bsp.Report;

/** The memory that a search may use in each worker's process, so that it can stop in time. */
public record MemoryBudget(Map<String, Heap> heaps) implements Report<MemoryBudget> {
  /** The rest is for the graph, the messages and the collector. */
  private static final int SHARES_OF_HEAP = 3;

  /** One process: the bytes that a search may use there, and its shards. */
  public record Heap(long allowed, int shards) {
    Heap plus(Heap other) {
      return new Heap(Math.min(allowed, other.allowed), shards + other.shards);
    }
  }

  /** The bytes that a search may use in this process. */
  public static long allowance() {
    return Runtime.getRuntime().maxMemory() / SHARES_OF_HEAP;
  }

  /** That of one shard in this process. */
  static MemoryBudget ofShard() {
    String process =
        ProcessHandle.current().pid() + "@" + ManagementFactory.getRuntimeMXBean().getStartTime();
    return new MemoryBudget(new HashMap<>(Map.of(process, new Heap(allowance(), 1))));
  }

  @Override
  public MemoryBudget merge(MemoryBudget other) {
    other.heaps.forEach((process, heap) -> heaps.merge(process, heap, Heap::plus));
    return this;
  }

  /** How many bytes every shard can take. */
  public long roomPerShard() {
    return heaps.values().stream()
        .mapToLong(heap -> heap.allowed / heap.shards)
        .min()
        .orElseThrow();
  }
}
