package org.epitome.compute.mining.matching;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.epitome.io.graph.Adjacency;
import org.jspecify.annotations.Nullable;

/** A pattern whose labels and properties are numbers. Immutable. */
public final class Shape implements Comparable<Shape> {
  private final int[] labels;
  // Three numbers for each edge: from, property, to.
  private final int[] edges;

  public Shape(int[] labels, int[] edges) {
    this.labels = labels;
    this.edges = edges;
  }

  /** The pattern of one node. */
  public static Shape of(int label) {
    return new Shape(new int[] {label}, new int[0]);
  }

  public int nodeCount() {
    return labels.length;
  }

  public int edgeCount() {
    return edges.length / 3;
  }

  public int size() {
    return nodeCount() + edgeCount();
  }

  public int label(int node) {
    return labels[node];
  }

  public int from(int edge) {
    return edges[3 * edge];
  }

  public int property(int edge) {
    return edges[3 * edge + 1];
  }

  public int to(int edge) {
    return edges[3 * edge + 2];
  }

  /** How many edge ends a node has. A loop has two. */
  public int degree(int node) {
    int ends = 0;
    for (int edge = 0; edge < edgeCount(); edge++) {
      ends += (from(edge) == node ? 1 : 0) + (to(edge) == node ? 1 : 0);
    }
    return ends;
  }

  /** This pattern with another label on one node. */
  public Shape relabelled(int node, int label) {
    int[] newLabels = labels.clone();
    newLabels[node] = label;
    return new Shape(newLabels, edges);
  }

  public boolean hasEdge(int from, int property, int to) {
    for (int edge = 0; edge < edgeCount(); edge++) {
      if (from(edge) == from && property(edge) == property && to(edge) == to) {
        return true;
      }
    }
    return false;
  }

  /** Adds a last edge. An end numbered {@link #nodeCount} is a new node with the given label. */
  public Shape with(int from, int property, int to, int newLabel) {
    int[] moreLabels = labels;
    if (Math.max(from, to) == labels.length) {
      moreLabels = Arrays.copyOf(labels, labels.length + 1);
      moreLabels[labels.length] = newLabel;
    }
    int[] moreEdges = Arrays.copyOf(edges, edges.length + 3);
    moreEdges[edges.length] = from;
    moreEdges[edges.length + 1] = property;
    moreEdges[edges.length + 2] = to;
    return new Shape(moreLabels, moreEdges);
  }

  /**
   * Gives each node a new number below {@code count}, and sorts the edges. Nodes that get the same
   * number merge, and so do edges that become equal.
   */
  public Shape renumbered(int[] numbers, int count) {
    int[] newLabels = new int[count];
    for (int node = 0; node < labels.length; node++) {
      newLabels[numbers[node]] = labels[node];
    }
    long[] packed = new long[edgeCount()];
    for (int edge = 0; edge < packed.length; edge++) {
      packed[edge] =
          Adjacency.pack(numbers[from(edge)] * count + numbers[to(edge)], property(edge));
    }
    Arrays.sort(packed);
    IntArrayList newEdges = new IntArrayList(edges.length);
    for (int edge = 0; edge < packed.length; edge++) {
      if (edge == 0 || packed[edge] != packed[edge - 1]) {
        int ends = (int) (packed[edge] >>> 32);
        newEdges.add(ends / count);
        newEdges.add((int) packed[edge]);
        newEdges.add(ends % count);
      }
    }
    return new Shape(newLabels, newEdges.toIntArray());
  }

  @Override
  public int compareTo(Shape other) {
    int order = Arrays.compare(labels, other.labels);
    return order != 0 ? order : Arrays.compare(edges, other.edges);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Shape shape && compareTo(shape) == 0;
  }

  @Override
  public int hashCode() {
    int hash = 0;
    for (int label : labels) {
      hash = HashCommon.mix(hash + label + 1);
    }
    for (int number : edges) {
      hash = HashCommon.mix(hash + number + 1);
    }
    return hash;
  }

  @Override
  public String toString() {
    return Arrays.toString(labels) + Arrays.toString(edges);
  }
}
