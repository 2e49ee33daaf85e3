package org.epitome.compute.quotients.blocks;

import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.EdgeRuns;
import org.epitome.io.result.TermKinds;

/** How the nodes of one summary node use each property, by the property's number. */
final class PropertyUse {
  private final long[] subjects;
  private final int[] mostValues;
  private final long[] kinds;

  PropertyUse(int properties) {
    subjects = new long[properties];
    mostValues = new int[properties];
    kinds = new long[properties];
  }

  /** Adds one node, whose edges of one property stand together. */
  void addNode(int node, Adjacency edges, byte[] kindOfSlot) {
    int end = edges.end(node);
    for (int first = edges.start(node), next = first; first < end; first = next) {
      int property = edges.property(first);
      for (; next < end && edges.property(next) == property; next++) {
        kinds[property] |= TermKinds.asSet(kindOfSlot[edges.target(next)]);
      }
      subjects[property]++;
      mostValues[property] = Math.max(mostValues[property], next - first);
    }
  }

  /** Adds one edge, with its {@link EdgeRuns#valueCount}. */
  void addEdge(int property, byte kind, int valueCount) {
    kinds[property] |= TermKinds.asSet(kind);
    subjects[property] += -valueCount >>> 31;
    mostValues[property] = Math.max(mostValues[property], valueCount);
  }

  /** Sends what is known of a property, and forgets it. */
  void send(int property, Outbox outbox) {
    outbox.putSmall(subjects[property]).putSmall(mostValues[property]);
    outbox.putSmall(Long.rotateLeft(kinds[property], 1)); // The top bit is a flag.
    clear(property);
  }

  /** Adds what a shard sent. */
  void receive(int property, Inbox inbox) {
    subjects[property] += inbox.getSmall();
    mostValues[property] = Math.max(mostValues[property], (int) inbox.getSmall());
    kinds[property] |= Long.rotateRight(inbox.getSmall(), 1);
  }

  void clear(int property) {
    subjects[property] = 0;
    mostValues[property] = 0;
    kinds[property] = 0;
  }

  /** How many nodes have the property. */
  long subjects(int property) {
    return subjects[property];
  }

  /** The most values that one node has for it. */
  int mostValues(int property) {
    return mostValues[property];
  }

  /** The set of the {@link TermKinds} of its values. */
  long kinds(int property) {
    return kinds[property];
  }
}
