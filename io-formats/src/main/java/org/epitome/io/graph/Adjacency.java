package org.epitome.io.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import org.epitome.io.InputException;
import org.epitome.io.term.Groups;
import org.epitome.io.term.Prefetcher;

/**
 * Labelled edges grouped by node. A node's edges are distinct, and those with one property stand
 * together. Immutable.
 *
 * @param starts where each node's edges begin, and after the last node their number
 */
public record Adjacency(int[] starts, int[] properties, int[] targets) {
  /** Sorts {@link #pack packed} edges that are grouped by node, and drops repeats. */
  public static Adjacency of(int[] starts, long[] packed) {
    int[] newStarts = new int[starts.length];
    int kept = 0;
    for (int node = 0; node + 1 < starts.length; node++) {
      int first = kept;
      sort(packed, starts[node], starts[node + 1]);
      for (int edge = starts[node]; edge < starts[node + 1]; edge++) {
        if (kept == first || packed[kept - 1] != packed[edge]) {
          packed[kept++] = packed[edge];
        }
      }
      newStarts[node + 1] = kept;
    }
    int[] properties = new int[kept];
    int[] targets = new int[kept];
    for (int edge = 0; edge < kept; edge++) {
      properties[edge] = (int) (packed[edge] >>> 32);
      targets[edge] = (int) packed[edge];
    }
    return new Adjacency(newStarts, properties, targets);
  }

  /** Groups {@link #pack packed} edges, the i-th of which leaves {@code sources[i]}. */
  public static Adjacency of(int nodeCount, int[] sources, long[] packed) {
    Groups bySource = Groups.of(sources, nodeCount);
    long[] grouped = new long[bySource.members().length];
    for (int i = 0; i < grouped.length; i++) {
      grouped[i] = packed[bySource.member(i)];
    }
    return of(bySource.starts(), grouped);
  }

  /** Sorts a range that is most often a handful long. */
  public static void sort(long[] values, int from, int to) {
    if (to - from > 24) {
      Arrays.sort(values, from, to);
      return;
    }
    for (int i = from + 1; i < to; i++) {
      long value = values[i];
      int at = i;
      for (; at > from && values[at - 1] > value; at--) {
        values[at] = values[at - 1];
      }
      values[at] = value;
    }
  }

  /** One number that orders edges by property, then target. */
  public static long pack(int property, int target) {
    return (long) property << 32 | target;
  }

  /**
   * Fetches the edges of {@code nodes[from..to)}, and puts as many of their targets as fit into the
   * prefetcher's scratch.
   *
   * @return how many it put there
   */
  public int prefetch(int[] nodes, int from, int to, Prefetcher prefetcher) {
    long loaded = 0;
    for (int i = from; i < to; i++) {
      loaded += start(nodes[i]);
    }
    int[] slots = prefetcher.scratch();
    int count = 0;
    for (int i = from; i < to; i++) {
      int node = nodes[i];
      for (int edge = start(node); edge < end(node) && count < slots.length; edge++) {
        loaded += property(edge);
        slots[count++] = target(edge);
      }
    }
    prefetcher.keep(loaded);
    return count;
  }

  /** The edges that have one of some properties. */
  BitSet edgesWith(int propertyCount, IntPredicate wanted) {
    byte[] bits = new byte[propertyCount];
    boolean any = false;
    for (int property = 0; property < propertyCount; property++) {
      bits[property] = (byte) (wanted.test(property) ? 1 : 0);
      any |= bits[property] != 0;
    }
    long[] words = new long[any ? (edgeCount() + Long.SIZE - 1) / Long.SIZE : 0];
    for (int at = 0; at < words.length; at++) {
      long word = 0;
      for (int edge = at * Long.SIZE, to = edge + Math.min(Long.SIZE, edgeCount() - edge);
          edge < to;
          edge++) {
        word |= (long) bits[properties[edge]] << edge;
      }
      words[at] = word;
    }
    return BitSet.valueOf(words);
  }

  /** The node that an edge leaves, by a binary search. */
  public int source(int edge) {
    return Groups.keyAt(starts, edge);
  }

  public int nodeCount() {
    return starts.length - 1;
  }

  public int edgeCount() {
    return targets.length;
  }

  public int start(int node) {
    return starts[node];
  }

  public int end(int node) {
    return starts[node + 1];
  }

  public int property(int edge) {
    return properties[edge];
  }

  public int target(int edge) {
    return targets[edge];
  }

  /** The edges of the parts' nodes, one part after another, with targets as they are. */
  static Adjacency concat(List<Adjacency> parts) throws InputException {
    long edges = parts.stream().mapToLong(Adjacency::edgeCount).sum();
    if (edges > Integer.MAX_VALUE - 8) {
      throw new InputException("the graph has too many triples for one process: " + edges);
    }
    int[] starts = new int[parts.stream().mapToInt(Adjacency::nodeCount).sum() + 1];
    int[] properties = new int[(int) edges];
    int[] targets = new int[(int) edges];
    int node = 0;
    for (Adjacency part : parts) {
      int offset = starts[node];
      System.arraycopy(part.properties, 0, properties, offset, part.edgeCount());
      System.arraycopy(part.targets, 0, targets, offset, part.edgeCount());
      for (int i = 0; i < part.nodeCount(); i++) {
        starts[++node] = offset + part.end(i);
      }
    }
    return new Adjacency(starts, properties, targets);
  }
}
