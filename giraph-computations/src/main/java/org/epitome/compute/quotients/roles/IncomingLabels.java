package org.epitome.compute.quotients.roles;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.function.IntPredicate;
import org.epitome.compute.bsp.MirrorExchange;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;

/** Tells each node the set of properties that point at it. Takes two supersteps. */
public final class IncomingLabels {
  private enum Channel {
    LABELS
  }

  /** Hears of a property that points at an own node, perhaps more than once. */
  public interface Receiver {
    void label(int node, int property);
  }

  private IncomingLabels() {}

  /** Sends each mirrored node the wanted properties by which this shard points at it, once each. */
  public static void send(ShardVertex vertex, IntPredicate wanted) {
    Shard shard = vertex.shard();
    MirrorExchange labels = vertex.exchange(Channel.LABELS);
    Adjacency edges = shard.edges();
    // Most nodes are reached by one property only, and need no entry in the set.
    int[] firstSent = new int[shard.slotCount() - shard.nodeCount()];
    LongOpenHashSet alsoSent = new LongOpenHashSet();
    for (int edge = 0; edge < edges.edgeCount(); edge++) {
      int slot = edges.target(edge);
      int property = edges.property(edge);
      int mirror = slot - shard.nodeCount();
      if (mirror < 0 || !wanted.test(property)) {
        continue;
      }
      if (firstSent[mirror] == 0) {
        firstSent[mirror] = property + 1;
      } else if (firstSent[mirror] == property + 1
          || !alsoSent.add(Adjacency.pack(property, slot))) {
        continue;
      }
      labels.tellOwner(slot).putInt(property);
    }
  }

  /** Passes on what was sent, and the wanted labels of the edges within this shard. */
  public static void receive(ShardVertex vertex, IntPredicate wanted, Receiver receiver) {
    Shard shard = vertex.shard();
    Adjacency edges = shard.edges();
    for (int edge = 0; edge < edges.edgeCount(); edge++) {
      if (edges.target(edge) < shard.nodeCount() && wanted.test(edges.property(edge))) {
        receiver.label(edges.target(edge), edges.property(edge));
      }
    }
    vertex.exchange(Channel.LABELS).collect((node, inbox) -> receiver.label(node, inbox.getInt()));
  }
}
