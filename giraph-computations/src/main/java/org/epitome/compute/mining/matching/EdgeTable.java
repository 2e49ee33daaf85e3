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

  /**
   * The edges in the order of their near segments.
   *
   * @param ends by segment
   * @param origins by edge, its number in the adjacency, if that was asked for
   */
  private record BySegment(int[] ends, long[] kinds, int[] near, int[] far, int[] origins) {
    /** Works in loops whose loads do not wait for each other. */
    static BySegment of(Layout layout, Adjacency edges, boolean withOrigins) {
      int[] next = new int[layout.ownSegments() + 1];
      for (int node = 0; node < edges.nodeCount(); node++) {
        next[layout.segment(node) + 1] += edges.end(node) - edges.start(node);
      }
      for (int segment = 1; segment < next.length; segment++) {
        next[segment] += next[segment - 1];
      }
      int[] offsets = layout.offsets();
      long[] kinds = new long[edges.edgeCount()];
      int[] near = new int[kinds.length];
      int[] far = new int[kinds.length];
      int[] origins = new int[withOrigins ? kinds.length : 0];
      for (int node = 0; node < edges.nodeCount(); node++) {
        for (int edge = edges.start(node); edge < edges.end(node); edge++) {
          int at = next[layout.segment(node)]++;
          kinds[at] = Adjacency.pack(edges.property(edge), 0);
          near[at] = offsets[node];
          far[at] = edges.target(edge);
          if (withOrigins) {
            origins[at] = edge;
          }
        }
      }
      for (int at = 0; at < far.length; at++) {
        kinds[at] |= layout.segment(far[at]);
        far[at] = offsets[far[at]];
      }
      return new BySegment(next, kinds, near, far, origins);
    }
  }

  /** Takes the weights by edge of the adjacency, or none if all are 1. */
  static EdgeTable of(Layout layout, Adjacency edges, long[] weights) {
    int[] firstCells = new int[layout.ownSegments() + 1];
    LongArrayList kinds = new LongArrayList();
    IntArrayList starts = IntArrayList.of(0);
    long[] moved = new long[weights.length];
    BySegment sorted = BySegment.of(layout, edges, weights.length > 0);
    int[] near = sorted.near;
    int[] far = sorted.far;
    for (int segment = 0; segment < layout.ownSegments(); segment++) {
      int first = starts.topInt();
      int[] nearEnds = Arrays.copyOfRange(near, first, sorted.ends[segment]);
      int[] farEnds = Arrays.copyOfRange(far, first, sorted.ends[segment]);
      Long2IntOpenHashMap places = cells(sorted.kinds, sorted.ends[segment], kinds, starts);
      firstCells[segment + 1] = kinds.size();
      for (int i = 0; i < nearEnds.length; i++) {
        int at = places.addTo(sorted.kinds[first + i], 1);
        near[at] = nearEnds[i];
        far[at] = farEnds[i];
        if (moved.length > 0) {
          moved[at] = weights[sorted.origins[first + i]];
        }
      }
    }
    return new EdgeTable(
        firstCells, kinds.toLongArray(), starts.toIntArray(), near, far, PositionWeights.of(moved));
  }

  /** Adds the cells of the edges up to {@code end}, and returns where each kind's begins. */
  private static Long2IntOpenHashMap cells(
      long[] kindOf, int end, LongArrayList kinds, IntArrayList starts) {
    Long2IntOpenHashMap places = new Long2IntOpenHashMap();
    for (int at = starts.topInt(); at < end; at++) {
      places.addTo(kindOf[at], 1);
    }
    long[] present = places.keySet().toLongArray();
    Arrays.sort(present);
    for (long kind : present) {
      kinds.add(kind);
      starts.add(starts.topInt() + places.put(kind, starts.topInt()));
    }
    return places;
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
