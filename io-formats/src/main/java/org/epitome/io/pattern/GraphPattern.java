package org.epitome.io.pattern;

import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A connected directed graph with one label on each node and edge. Labels are written as {@link
 * Labels} says.
 */
public record GraphPattern(List<String> nodes, List<Edge> edges) {
  /** An edge between two nodes, given by index. */
  public record Edge(int from, String property, int to) {
    @Override
    public String toString() {
      return "[" + from + ", " + property + ", " + to + "]";
    }
  }

  /** Throws {@link IllegalArgumentException}, worded for a user, if this is no pattern. */
  public GraphPattern {
    nodes = List.copyOf(nodes);
    edges = List.copyOf(edges);
    if (nodes.isEmpty()) {
      throw new IllegalArgumentException("a pattern needs at least one node");
    }
    nodes.forEach(Labels::check);
    Set<Edge> seen = new HashSet<>();
    for (Edge edge : edges) {
      Labels.checkIri(edge.property);
      if (Math.min(edge.from, edge.to) < 0 || Math.max(edge.from, edge.to) >= nodes.size()) {
        throw new IllegalArgumentException(
            "the edge " + edge + " names a node outside 0 to " + (nodes.size() - 1));
      }
      if (!seen.add(edge)) {
        throw new IllegalArgumentException("the edge " + edge + " is listed twice");
      }
    }
    int apart = firstUnreached(nodes.size(), edges);
    if (apart < nodes.size()) {
      throw new IllegalArgumentException(
          "the pattern is not connected: no edges join node 0 and node " + apart);
    }
  }

  private static int firstUnreached(int nodeCount, List<Edge> edges) {
    BitSet reached = new BitSet();
    reached.set(0);
    for (int before = 0; before < reached.cardinality(); ) {
      before = reached.cardinality();
      for (Edge edge : edges) {
        if (reached.get(edge.from) || reached.get(edge.to)) {
          reached.set(edge.from);
          reached.set(edge.to);
        }
      }
    }
    return Math.min(nodeCount, reached.nextClearBit(0));
  }

  /** Nodes plus edges. */
  public int size() {
    return nodes.size() + edges.size();
  }
}
