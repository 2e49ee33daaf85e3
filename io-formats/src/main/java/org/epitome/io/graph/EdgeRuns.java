package org.epitome.io.graph;

import org.epitome.io.term.Prefetcher;

/**
 * Copies the edges of nodes that lie all over a shard side by side, a run at a time. A plain loop
 * over a run has many loads under way at once, and need not guess where a node's edges end.
 */
public final class EdgeRuns {
  /** The most edges of a run. */
  public static final int MOST = 512;

  private static final int FETCHED_NODES = 64;

  private final Adjacency edges;
  private final int[] nodes;
  private final Prefetcher prefetcher = new Prefetcher();
  private final int[] properties = new int[MOST];
  private final int[] targets = new int[MOST];
  private final int[] places = new int[MOST];

  /** Shifted by one, so that each edge has a place before it. */
  private final int[] valueCounts = new int[MOST + 1];

  private int size;
  private int place;
  private int fetched;
  private int end;
  private int subjects;

  // Of the node at the place: the edges that are copied, and the last one's property and count.
  private int copied;
  private int lastProperty;
  private int lastCount;

  public EdgeRuns(Adjacency edges, int[] nodes) {
    this.edges = edges;
    this.nodes = nodes;
  }

  /** Prepares for the edges of {@code nodes[from..to)}. */
  public void begin(int from, int to) {
    place = from;
    fetched = from;
    end = to;
    subjects = 0;
    copied = 0;
    lastCount = 0;
  }

  /** Moves to the next run, or returns false if no edge is left. */
  public boolean next() {
    size = 0;
    while (place < end && size < MOST) {
      if (place == fetched) {
        fetch();
      }
      copy(nodes[place]);
    }
    return size > 0;
  }

  private void fetch() {
    fetched += Math.min(FETCHED_NODES, end - place);
    long loaded = 0;
    for (int i = place; i < fetched; i++) {
      loaded += edges.start(nodes[i]);
    }
    for (int i = place; i < fetched && edges.edgeCount() > 0; i++) {
      int last = Math.max(0, edges.end(nodes[i]) - 1);
      int first = Math.min(last, edges.start(nodes[i]));
      loaded +=
          (long) edges.property(first)
              + edges.target(first)
              + edges.property(last)
              + edges.target(last);
    }
    prefetcher.keep(loaded);
  }

  private void copy(int node) {
    int from = edges.start(node) + copied;
    int count = Math.min(edges.end(node) - from, MOST - size);
    int[] allProperties = edges.properties();
    int[] allTargets = edges.targets();
    int before = lastProperty;
    int values = lastCount;
    for (int i = 0, at = size; i < count; i++, at++) {
      int property = allProperties[from + i];
      values &= ((property ^ before) - 1) >> 31; // Unchanged if the property is, and else 0.
      valueCounts[at] -= values;
      valueCounts[at + 1] = ++values;
      properties[at] = property;
      targets[at] = allTargets[from + i];
      places[at] = place;
      before = property;
    }
    size += count;
    if (from + count == edges.end(node)) {
      subjects += Math.min(count, 1);
      place++;
      copied = 0;
      lastCount = 0;
    } else {
      valueCounts[size] = edges.property(from + count) == before ? 0 : values;
      copied += count;
      lastProperty = before;
      lastCount = values;
    }
  }

  /** The edges of this run. */
  public int size() {
    return size;
  }

  public int property(int edge) {
    return properties[edge];
  }

  public int target(int edge) {
    return targets[edge];
  }

  /** Where an edge's node stands among the nodes. */
  public int place(int edge) {
    return places[edge];
  }

  /** For a node's last edge with a property, how many it has with that property; else 0. */
  public int valueCount(int edge) {
    return valueCounts[edge + 1];
  }

  /** How many of the nodes since {@link #begin} have edges, once all runs are over. */
  public int subjects() {
    return subjects;
  }
}
