package org.epitome.query.graph;

import org.epitome.io.graph.Adjacency;

/**
 * All triples in the order of property, subject and object.
 *
 * @param starts where each property's triples begin, and after the last property their number
 */
public record PropertyIndex(int[] starts, int[] subjects, int[] objects) {
  static PropertyIndex of(Adjacency outgoing, int propertyCount) {
    int[] starts = startsOf(outgoing.properties(), propertyCount);
    int[] next = starts.clone();
    int[] subjects = new int[outgoing.edgeCount()];
    int[] objects = new int[outgoing.edgeCount()];
    for (int node = 0; node < outgoing.nodeCount(); node++) {
      for (int edge = outgoing.start(node); edge < outgoing.end(node); edge++) {
        int at = next[outgoing.property(edge)]++;
        subjects[at] = node;
        objects[at] = outgoing.target(edge);
      }
    }
    return new PropertyIndex(starts, subjects, objects);
  }

  /** The edges by object, each object's in the order of property and subject. */
  Adjacency incoming(int nodeCount) {
    int[] firstEdges = startsOf(objects, nodeCount);
    int[] next = firstEdges.clone();
    int[] properties = new int[objects.length];
    int[] sources = new int[objects.length];
    for (int property = 0; property + 1 < starts.length; property++) {
      for (int triple = starts[property]; triple < starts[property + 1]; triple++) {
        int at = next[objects[triple]]++;
        properties[at] = property;
        sources[at] = subjects[triple];
      }
    }
    return new Adjacency(firstEdges, properties, sources);
  }

  private static int[] startsOf(int[] keys, int keyCount) {
    int[] starts = new int[keyCount + 1];
    for (int key : keys) {
      starts[key + 1]++;
    }
    for (int key = 0; key < keyCount; key++) {
      starts[key + 1] += starts[key];
    }
    return starts;
  }

  public int start(int property) {
    return starts[property];
  }

  public int end(int property) {
    return starts[property + 1];
  }

  public int size(int property) {
    return end(property) - start(property);
  }
}
