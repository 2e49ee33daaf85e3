package org.epitome.compute.mining.labelled;

import org.epitome.io.graph.Adjacency;

/** Finds edges by property. */
final class EdgeSearch {
  private EdgeSearch() {}

  /** A node's first edge with this or a later property; the end of its edges if there is none. */
  static int first(Adjacency edges, int node, int property) {
    int from = edges.start(node);
    int to = edges.end(node);
    while (from < to) {
      int middle = (from + to) >>> 1;
      if (edges.property(middle) < property) {
        from = middle + 1;
      } else {
        to = middle;
      }
    }
    return from;
  }
}
