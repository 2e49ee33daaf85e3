package org.epitome.compute.matching;

import java.util.Arrays;
import org.epitome.compute.labelled.Edges;
import org.epitome.compute.labelled.Fragment;
import org.epitome.io.graph.Adjacency;
import org.roaringbitmap.RoaringBitmap;

/** Looks at sets of a fragment's slots, and counts the nodes and edges that it had to visit. */
public final class Scan {
  private final Fragment graph;
  private long work;

  public Scan(Fragment graph) {
    this.graph = graph;
  }

  public long work() {
    return work;
  }

  Fragment graph() {
    return graph;
  }

  void addWork(long visits) {
    work += visits;
  }

  /** The slots of a set that are own nodes, ascending. */
  int[] own(RoaringBitmap slots) {
    int[] all = slots.toArray();
    int found = Arrays.binarySearch(all, graph.nodeCount());
    int count = found < 0 ? -found - 1 : found;
    return count == all.length ? all : Arrays.copyOf(all, count);
  }

  /** Those of the nodes that have an edge with the property into {@code far}. Reuses the array. */
  int[] linked(int[] nodes, Adjacency edges, int property, RoaringBitmap far) {
    int kept = 0;
    long visits = nodes.length;
    for (int node : nodes) {
      int end = edges.end(node);
      for (int edge = Edges.first(edges, node, property);
          edge < end && edges.property(edge) == property;
          edge++) {
        visits++;
        if (far.contains(edges.target(edge))) {
          nodes[kept++] = node;
          break;
        }
      }
    }
    work += visits;
    return kept == nodes.length ? nodes : Arrays.copyOf(nodes, kept);
  }

  /** The ids of some own nodes, given in ascending order. */
  RoaringBitmap ids(int[] nodes) {
    int[] ids = new int[nodes.length];
    Arrays.setAll(ids, i -> graph.ids()[nodes[i]]);
    RoaringBitmap set = RoaringBitmap.bitmapOf(ids);
    set.runOptimize();
    set.trim();
    return set;
  }
}
