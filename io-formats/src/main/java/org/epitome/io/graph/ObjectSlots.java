package org.epitome.io.graph;

import it.unimi.dsi.fastutil.bytes.ByteArrayList;
import java.util.Arrays;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.HashIndex;
import org.epitome.io.term.Hashes;

/**
 * Turns the objects of a shard's edges, given as hashes, into slots. They are dealt to at most 256
 * ranges of hashes, each of which is small enough to be numbered within the processor's cache.
 */
final class ObjectSlots {
  private final Hashes[] ranges;
  private final int expectedEach;
  private final ByteArrayList rangeOfEdge = new ByteArrayList();
  private Hashes mirrors = new Hashes(0);

  ObjectSlots(int rangeCount, int expectedEach) {
    this.ranges = new Hashes[rangeCount];
    this.expectedEach = expectedEach;
  }

  /** Comes before the first edge. */
  void expect(int edges) {
    rangeOfEdge.ensureCapacity(edges);
    Arrays.setAll(ranges, range -> Hashes.withRoomFor(edges / ranges.length));
  }

  /** Adds the object of the next edge. */
  void add(long high, long low) {
    int range = Hash128.shardOf(high, ranges.length);
    ranges[range].add(high, low);
    rangeOfEdge.add((byte) range);
  }

  /** The slot of each edge's object, once. Fills in where the mirrors of each shard start. */
  int[] targets(int shard, Hashes own, int[] mirrorStarts) {
    mirrors = Hashes.withRoomFor(rangeOfEdge.size() / 3 * 2);
    int[][] slots = new int[ranges.length][];
    for (int range = 0; range < ranges.length; range++) {
      slots[range] = slots(ranges[range], shard, own, mirrorStarts);
      ranges[range] = new Hashes(0);
    }
    mirrorStarts[0] = own.size();
    for (int owner = 1; owner < mirrorStarts.length; owner++) {
      mirrorStarts[owner] += mirrorStarts[owner - 1];
    }
    int[] targets = new int[rangeOfEdge.size()];
    int[] taken = new int[ranges.length];
    byte[] rangeOf = rangeOfEdge.elements();
    for (int edge = 0; edge < targets.length; edge++) {
      int range = rangeOf[edge] & 0xff;
      targets[edge] = slots[range][taken[range]++];
    }
    return targets;
  }

  private int[] slots(Hashes objects, int shard, Hashes own, int[] mirrorCounts) {
    HashIndex index = new HashIndex(Math.min(objects.size(), expectedEach));
    int[] slots = index.internAll(objects, objects.size());
    Hashes distinct = index.hashes();
    int[] slotOf = new int[distinct.size()];
    int node = -1;
    for (int object : distinct.sortedOrder()) {
      long high = distinct.high(object);
      long low = distinct.low(object);
      int owner = Hash128.shardOf(high, mirrorCounts.length - 1);
      if (owner == shard) {
        node = node < 0 ? own.search(high, low) : node;
        while (!own.is(node, high, low)) {
          node++;
        }
        slotOf[object] = node;
      } else {
        slotOf[object] = own.size() + mirrors.add(high, low);
        mirrorCounts[owner + 1]++;
      }
    }
    for (int i = 0; i < slots.length; i++) {
      slots[i] = slotOf[slots[i]];
    }
    return slots;
  }

  /** The hashes of the mirrors, in the order of their slots. */
  Hashes mirrors() {
    return mirrors;
  }
}
