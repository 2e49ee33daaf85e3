package org.epitome.coordinator.mining;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import org.epitome.compute.mining.labelled.Loads;

/** Assigns work units to shards: the most costly first, each to the least loaded shard. */
final class Dealer {
  /** Work is cut into about so many units for each shard, so that the small ones fill the gaps. */
  private static final int UNITS_PER_SHARD = 64;

  private Dealer() {}

  /** The cost above which a unit should be cut. */
  static long unitCost(long total, int shards) {
    return 1 + total / ((long) UNITS_PER_SHARD * shards);
  }

  /** The shard of each unit, given what the shards have done already. */
  static int[] deal(long[] costs, Loads done) {
    long[] loads = done.ofShard().clone();
    PriorityQueue<Integer> shards =
        new PriorityQueue<>(
            Comparator.comparingLong((Integer shard) -> loads[shard])
                .thenComparing(shard -> shard));
    IntStream.range(0, loads.length).forEach(shards::add);
    int[] order = IntStream.range(0, costs.length).toArray();
    IntArrays.mergeSort(order, (one, other) -> Long.compare(costs[other], costs[one]));
    int[] dealt = new int[costs.length];
    for (int unit : order) {
      dealt[unit] = shards.remove();
      loads[dealt[unit]] += costs[unit];
      shards.add(dealt[unit]);
    }
    return dealt;
  }
}
