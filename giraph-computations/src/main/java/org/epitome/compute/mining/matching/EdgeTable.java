package org.epitome.compute.mining.matching;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.epitome.compute.mining.bits.PositionWeights;
import org.epitome.io.graph.Adjacency;

/**
 * The edges of a fragment's own nodes in one direction, in <i>cells</i>: those of a cell agree in
 * their near segment, their property and their far segment, and the cells are in that order.
 *
 * @param firstCells by own segment, and after the last one the number of cells
 * @param kinds by cell, its property and its far segment, packed
 * @param starts by cell, and after the last one the number of edges
 * @param near by edge, how far its near end lies into its segment
 * @param far likewise for the other end
 */
record EdgeTable(
    int[] firstCells, long[] kinds, int[] starts, int[] near, int[] far, PositionWeights weights) {

  /** Takes the weights by edge of the adjacency, or none if all are 1. */
  static EdgeTable of(Layout layout, Adjacency edges, long[] weights) {
    int[] firstCells = new int[layout.ownSegments() + 1];
    LongArrayList kinds = new LongArrayList();
    IntArrayList starts = IntArrayList.of(0);
    int[] near = new int[edges.edgeCount()];
    int[] far = new int[edges.edgeCount()];
    long[] moved = new long[weights.length];
    int[] offsets = layout.offsets();
    for (int segment = 0; segment < layout.ownSegments(); segment++) {
      Long2IntOpenHashMap next = cellSizes(layout, edges, segment);
      long[] present = next.keySet().toLongArray();
      Arrays.sort(present);
      for (long kind : present) {
        kinds.add(kind);
        starts.add(starts.topInt() + next.put(kind, starts.topInt()));
      }
      firstCells[segment + 1] = kinds.size();
      for (int position = layout.start(segment); position < layout.end(segment); position++) {
        int node = layout.slot(position);
        for (int edge = edges.start(node); edge < edges.end(node); edge++) {
          int at = next.addTo(kind(layout, edges, edge), 1);
          near[at] = offsets[node];
          far[at] = offsets[edges.target(edge)];
          if (moved.length > 0) {
            moved[at] = weights[edge];
          }
        }
      }
    }
    return new EdgeTable(
        firstCells, kinds.toLongArray(), starts.toIntArray(), near, far, PositionWeights.of(moved));
  }

  private static Long2IntOpenHashMap cellSizes(Layout layout, Adjacency edges, int segment) {
    Long2IntOpenHashMap sizes = new Long2IntOpenHashMap();
    for (int position = layout.start(segment); position < layout.end(segment); position++) {
      int node = layout.slot(position);
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        sizes.addTo(kind(layout, edges, edge), 1);
      }
    }
    return sizes;
  }

  private static long kind(Layout layout, Adjacency edges, int edge) {
    return Adjacency.pack(edges.property(edge), layout.segment(edges.target(edge)));
  }

  /** A segment's first cell with this or a later property, or the end of its cells. */
  int firstCell(int segment, int property) {
    int found =
        Arrays.binarySearch(
            kinds, firstCells[segment], firstCells[segment + 1], Adjacency.pack(property, 0));
    return found < 0 ? -found - 1 : found;
  }

  int property(int cell) {
    return (int) (kinds[cell] >>> 32);
  }

  int farSegment(int cell) {
    return (int) kinds[cell];
  }

  int size(int cell) {
    return starts[cell + 1] - starts[cell];
  }
}
