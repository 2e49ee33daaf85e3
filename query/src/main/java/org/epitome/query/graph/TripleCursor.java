package org.epitome.query.graph;

import org.epitome.io.graph.Adjacency;
import org.jspecify.annotations.Nullable;

/** Steps through the triples that have given values, by the index that suits them. Reusable. */
public final class TripleCursor {
  /** Leaves a position open. */
  public static final int ANY = -2;

  private final IndexedGraph graph;
  private @Nullable Adjacency edges;
  private boolean forward;
  private int node;
  private int otherEnd;
  private int at;
  private int end;
  private int subject;
  private int property;
  private int object;

  public TripleCursor(IndexedGraph graph) {
    this.graph = graph;
  }

  /** Each argument is a value of the graph, {@link IndexedGraph#ABSENT} or {@link #ANY}. */
  public TripleCursor open(int subjectValue, int propertyValue, int objectValue) {
    at = 0;
    end = 0;
    property = propertyValue == ANY ? ANY : graph.propertyOfValue(propertyValue);
    if (property == IndexedGraph.ABSENT || isNoNode(subjectValue) || isNoNode(objectValue)) {
      return this;
    }
    if (subjectValue != ANY) {
      openAt(subjectValue, true, objectValue);
    } else if (objectValue != ANY) {
      openAt(objectValue, false, ANY);
    } else {
      edges = null;
      at = property == ANY ? 0 : graph.byProperty().start(property);
      end = property == ANY ? graph.tripleCount() : graph.byProperty().end(property);
      property = Math.max(property, 0);
    }
    return this;
  }

  private boolean isNoNode(int value) {
    return value == IndexedGraph.ABSENT || value >= graph.nodeCount();
  }

  private void openAt(int start, boolean outgoing, int target) {
    Adjacency chosen = graph.edges(outgoing);
    edges = chosen;
    forward = outgoing;
    node = start;
    otherEnd = target;
    at = chosen.start(start);
    end = chosen.end(start);
    if (property != ANY) {
      narrow(chosen.properties(), property);
      if (target != ANY) {
        narrow(chosen.targets(), target);
      }
    }
  }

  private void narrow(int[] sorted, int key) {
    at = IndexedGraph.lowerBound(sorted, at, end, key);
    end = IndexedGraph.lowerBound(sorted, at, end, key + 1);
  }

  /** At most this many triples are left. */
  public int remaining() {
    return end - at;
  }

  public boolean next() {
    if (edges == null) {
      return at < end && nextOfProperty();
    }
    while (at < end) {
      int target = edges.target(at);
      property = edges.property(at++);
      if (otherEnd == ANY || otherEnd == target) {
        subject = forward ? node : target;
        object = forward ? target : node;
        return true;
      }
    }
    return false;
  }

  private boolean nextOfProperty() {
    PropertyIndex index = graph.byProperty();
    while (at >= index.end(property)) {
      property++;
    }
    subject = index.subjects()[at];
    object = index.objects()[at++];
    return true;
  }

  public int subject() {
    return subject;
  }

  public int propertyValue() {
    return graph.valueOfProperty(property);
  }

  public int object() {
    return object;
  }
}
