package org.epitome.compute.mining.labelled;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Mirrors;

/** Reads {@link FragmentMail}. Until nodes have slots, they go by their order of arrival. */
final class FragmentBuilder {
  private final int shard;
  private final Int2IntOpenHashMap entryOfId = new Int2IntOpenHashMap();
  private final IntArrayList ids = new IntArrayList();
  private final IntArrayList owners = new IntArrayList();
  private final LongArrayList weights = new LongArrayList();
  private final IntArrayList labelSets = new IntArrayList();
  private final Map<IntList, Integer> setNumbers = new LinkedHashMap<>();
  private final BitSet needed = new BitSet();
  private final IntArrayList sources = new IntArrayList();
  private final IntArrayList properties = new IntArrayList();
  private final IntArrayList targets = new IntArrayList();
  private final LongArrayList edgeWeights = new LongArrayList();

  private FragmentBuilder(int shard) {
    this.shard = shard;
    entryOfId.defaultReturnValue(-1);
  }

  static Fragment build(ShardVertex vertex, Exclusions exclusions) {
    FragmentBuilder builder = new FragmentBuilder(vertex.index());
    for (Inbox inbox : vertex.inboxes(FragmentMail.Channel.NODES)) {
      builder.readNodes(inbox, exclusions.labels());
    }
    int own = builder.needed.cardinality();
    for (Inbox inbox : vertex.inboxes(FragmentMail.Channel.EDGES)) {
      builder.readEdges(inbox, exclusions.properties());
    }
    return builder.assemble(own, vertex.shardCount());
  }

  private void readNodes(Inbox inbox, BitSet excluded) {
    IntArrayList labels = new IntArrayList();
    while (inbox.hasMore()) {
      int id = inbox.getInt();
      int owner = inbox.getInt();
      long weight = inbox.getLong();
      labels.clear();
      for (int left = inbox.getInt(); left > 0; left--) {
        int label = inbox.getInt();
        if (!excluded.get(label)) {
          labels.add(label);
        }
      }
      int earlier = entryOfId.putIfAbsent(id, ids.size());
      if (earlier >= 0) {
        weights.set(earlier, weights.getLong(earlier) + weight);
        continue;
      }
      if (owner == shard) {
        needed.set(ids.size());
      }
      ids.add(id);
      owners.add(owner);
      weights.add(weight);
      labelSets.add(setNumber(labels));
    }
  }

  private int setNumber(IntArrayList labels) {
    Integer known = setNumbers.get(labels);
    if (known != null) {
      return known;
    }
    setNumbers.put(labels.clone(), setNumbers.size());
    return setNumbers.size() - 1;
  }

  private void readEdges(Inbox inbox, BitSet excluded) {
    while (inbox.hasMore()) {
      int source = entryOfId.get(inbox.getInt());
      int property = inbox.getInt();
      int target = entryOfId.get(inbox.getInt());
      long weight = inbox.getLong();
      if (!excluded.get(property)) {
        needed.set(source);
        needed.set(target);
        sources.add(source);
        properties.add(property);
        targets.add(target);
        edgeWeights.add(weight);
      }
    }
  }

  private Fragment assemble(int own, int shardCount) {
    // Own nodes first, then the mirrors by owner.
    long[] order =
        needed.stream()
            .mapToLong(
                entry -> {
                  int owner = owners.getInt(entry);
                  return Adjacency.pack(owner == shard ? 0 : owner + 1, ids.getInt(entry));
                })
            .toArray();
    Arrays.sort(order);
    int[] slotOfEntry = new int[ids.size()];
    int[] idOfSlot = new int[order.length];
    int[] setOfSlot = new int[order.length];
    int[] ownerOfSlot = new int[order.length];
    long[] weightOfNode = new long[own];
    for (int slot = 0; slot < order.length; slot++) {
      idOfSlot[slot] = (int) order[slot];
      int entry = entryOfId.get(idOfSlot[slot]);
      slotOfEntry[entry] = slot;
      setOfSlot[slot] = labelSets.getInt(entry);
      ownerOfSlot[slot] = owners.getInt(entry);
      if (slot < own) {
        weightOfNode[slot] = weights.getLong(entry);
      }
    }
    for (int edge = 0; edge < sources.size(); edge++) {
      sources.set(edge, slotOfEntry[sources.getInt(edge)]);
      targets.set(edge, slotOfEntry[targets.getInt(edge)]);
    }
    Adjacency out = adjacency(own, sources, targets);
    Adjacency in = adjacency(own, targets, sources);
    int[][] sets = setNumbers.keySet().stream().map(IntList::toIntArray).toArray(int[][]::new);
    return new Fragment(
        idOfSlot,
        weightOfNode,
        new Labelling(setOfSlot, sets),
        out,
        weigh(out),
        in,
        mirrors(List.of(out, in), ownerOfSlot, shardCount));
  }

  private Adjacency adjacency(int own, IntArrayList near, IntArrayList far) {
    int[] nodes = new int[near.size()];
    long[] packed = new long[near.size()];
    for (int edge = 0; edge < nodes.length; edge++) {
      nodes[edge] = near.getInt(edge) < own ? near.getInt(edge) : -1;
      packed[edge] = Adjacency.pack(properties.getInt(edge), far.getInt(edge));
    }
    return Adjacency.of(own, nodes, packed);
  }

  private long[] weigh(Adjacency out) {
    long total = 0;
    for (int edge = 0; edge < sources.size(); edge++) {
      total += sources.getInt(edge) < out.nodeCount() ? edgeWeights.getLong(edge) : 0;
    }
    long[] sums = new long[total == out.edgeCount() ? 0 : out.edgeCount()];
    for (int edge = 0; edge < sources.size() && sums.length > 0; edge++) {
      int node = sources.getInt(edge);
      if (node < out.nodeCount()) {
        int first = EdgeSearch.first(out, node, properties.getInt(edge));
        int end = EdgeSearch.first(out, node, properties.getInt(edge) + 1);
        sums[Arrays.binarySearch(out.targets(), first, end, targets.getInt(edge))] +=
            edgeWeights.getLong(edge);
      }
    }
    return sums;
  }

  /** A shard mirrors just those nodes that have a neighbour there, so no message need say so. */
  private static Mirrors mirrors(List<Adjacency> sides, int[] ownerOfSlot, int shardCount) {
    int own = sides.get(0).nodeCount();
    // A copy's mirrors have the owner shardCount, which is nobody.
    int[] starts = new int[shardCount + 1];
    for (int shard = 0, slot = own; shard <= shardCount; shard++) {
      starts[shard] = slot;
      while (slot < ownerOfSlot.length && ownerOfSlot[slot] == shard) {
        slot++;
      }
    }
    IntArrayList[] exports = new IntArrayList[shardCount];
    Arrays.setAll(exports, shard -> new IntArrayList());
    for (int node = 0; node < own; node++) {
      for (Adjacency side : sides) {
        for (int edge = side.start(node); edge < side.end(node); edge++) {
          int owner = side.target(edge) < own ? shardCount : ownerOfSlot[side.target(edge)];
          if (owner < shardCount && (exports[owner].isEmpty() || exports[owner].topInt() != node)) {
            exports[owner].add(node);
          }
        }
      }
    }
    return new Mirrors(
        starts, Arrays.stream(exports).map(IntArrayList::toIntArray).toArray(int[][]::new));
  }
}
