package org.epitome.compute.quotients.roles;

import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.function.IntPredicate;
import org.epitome.compute.bsp.MirrorExchange;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.Prefetcher;

/** Tells each node the set of properties that point at it. Takes two supersteps. */
public final class IncomingLabels {
  private static final int RUN = 256;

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
    int own = shard.nodeCount();
    // Most nodes are reached by one property only, and need no entry in the set.
    int[] firstSent = new int[shard.slotCount() - own];
    LongOpenHashSet alsoSent = new LongOpenHashSet();
    Prefetcher prefetcher = new Prefetcher();
    for (int from = 0; from < edges.edgeCount() && firstSent.length > 0; from += RUN) {
      int to = Math.min(from + RUN, edges.edgeCount());
      long loaded = 0;
      for (int edge = from; edge < to; edge++) {
        loaded += firstSent[Math.max(0, edges.target(edge) - own)];
      }
      prefetcher.keep(loaded);
      for (int edge = from; edge < to; edge++) {
        int mirror = edges.target(edge) - own;
        int property = edges.property(edge);
        if (mirror < 0 || firstSent[mirror] == property + 1 || !wanted.test(property)) {
          continue;
        }
        if (firstSent[mirror] == 0) {
          firstSent[mirror] = property + 1;
        } else if (alsoSent.add(Adjacency.pack(property, mirror))) {
          labels.tellOwner(own + mirror).putInt(property);
        }
      }
    }
    // In the order of the slots, in which the owners then go through their arrays.
    for (int mirror = 0; mirror < firstSent.length; mirror++) {
      if (firstSent[mirror] > 0) {
        labels.tellOwner(own + mirror).putInt(firstSent[mirror] - 1);
      }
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
