package org.epitome.compute.mining.labelled;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.term.Groups;

/** Sends nodes and edges to the shards that build a fragment of them in the next superstep. */
final class FragmentMail {
  enum Channel {
    NODES,
    EDGES
  }

  private final Outbox[] nodes;
  private final Outbox[] edges;
  private final BitSet addressed = new BitSet();

  FragmentMail(ShardVertex vertex) {
    nodes = vertex.outboxes(Channel.NODES);
    edges = vertex.outboxes(Channel.EDGES);
  }

  /** Notes a shard that may need a mirror of the next node. */
  void address(int shard) {
    addressed.set(shard);
  }

  /** Sends a node to its owner and to the addressed shards. The weights for one id add up. */
  void node(int id, int owner, long weight, int[] labels) {
    addressed.set(owner);
    for (int to = addressed.nextSetBit(0); to >= 0; to = addressed.nextSetBit(to + 1)) {
      nodeTo(to, id, owner, weight, labels);
    }
    addressed.clear();
  }

  void nodeTo(int shard, int id, int owner, long weight, int[] labels) {
    Outbox outbox = nodes[shard].putInt(id).putInt(owner).putLong(weight).putInt(labels.length);
    for (int label : labels) {
      outbox.putInt(label);
    }
  }

  /** Sends an edge to the owners of its ends. The weights of equal edges add up. */
  void edge(int fromOwner, int toOwner, int from, int property, int to, long weight) {
    edges[fromOwner].putInt(from).putInt(property).putInt(to).putLong(weight);
    if (toOwner != fromOwner) {
      edges[toOwner].putInt(from).putInt(property).putInt(to).putLong(weight);
    }
  }

  /** Gives up a shard's fragment, with a new id and owner for each slot. Equal ids merge. */
  static void regroup(ShardVertex vertex, int[] ids, int[] owners) {
    Fragment fragment = vertex.take(Fragment.class);
    FragmentMail mail = new FragmentMail(vertex);
    int[] leaders = leaders(ids);
    Groups merged = Groups.of(Arrays.copyOf(leaders, fragment.nodeCount()), fragment.nodeCount());
    Adjacency out = fragment.out();
    Long2LongOpenHashMap weights = new Long2LongOpenHashMap();
    for (int leader = 0; leader < fragment.nodeCount(); leader++) {
      if (leaders[leader] != leader) {
        continue;
      }
      long weight = 0;
      for (int i = merged.start(leader); i < merged.end(leader); i++) {
        int node = merged.member(i);
        weight += fragment.weights()[node];
        fragment.forNeighbours(node, slot -> mail.address(owners[slot]));
        for (int edge = out.start(node); edge < out.end(node); edge++) {
          long key = Adjacency.pack(out.property(edge), leaders[out.target(edge)]);
          weights.addTo(key, fragment.edgeWeight(edge));
        }
      }
      mail.node(ids[leader], owners[leader], weight, fragment.labels().of(leader));
      for (Long2LongMap.Entry edge : weights.long2LongEntrySet()) {
        int target = (int) edge.getLongKey();
        int property = (int) (edge.getLongKey() >>> 32);
        mail.edge(
            owners[leader],
            owners[target],
            ids[leader],
            property,
            ids[target],
            edge.getLongValue());
      }
      weights.clear();
      weights.trim(Long2LongOpenHashMap.DEFAULT_INITIAL_SIZE);
    }
  }

  /** For each slot, the first one with the same id. */
  private static int[] leaders(int[] ids) {
    Int2IntOpenHashMap first = new Int2IntOpenHashMap();
    first.defaultReturnValue(-1);
    int[] leaders = new int[ids.length];
    for (int slot = 0; slot < ids.length; slot++) {
      int earlier = first.putIfAbsent(ids[slot], slot);
      leaders[slot] = earlier < 0 ? slot : earlier;
    }
    return leaders;
  }
}
