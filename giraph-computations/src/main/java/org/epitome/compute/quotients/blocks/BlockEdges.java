package org.epitome.compute.quotients.blocks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.term.Groups;
import org.epitome.io.term.Prefetcher;

/** The distinct edges that leave the own nodes of one block, and how often each does. */
final class BlockEdges {
  /** A block with more nodes than one such run has its edges counted, and not sorted. */
  private static final int RUN = 32;

  private final LocalBlocks blocks;
  private final Adjacency edges;
  private final byte[] kinds;
  private final PropertyUse use;
  private final Prefetcher prefetcher = new Prefetcher();
  private final LongArrayList packed = new LongArrayList();
  private final IntArrayList counts = new IntArrayList();

  /** Adds the nodes of each block that it gathers to {@code use}. */
  BlockEdges(LocalBlocks blocks, Adjacency edges, byte[] kindOfSlot, PropertyUse use) {
    this.blocks = blocks;
    this.edges = edges;
    this.kinds = kindOfSlot;
    this.use = use;
  }

  /** Takes the blocks in order, and returns how many distinct edges this one has. */
  int gather(int block) {
    counts.clear();
    blocks.prefetchEdges(block, edges, kinds, prefetcher);
    if (blocks.size(block) <= RUN) {
      gatherBySorting(block);
    } else {
      gatherByCounting(block);
    }
    return counts.size();
  }

  /** The i-th, {@link Adjacency#pack packed} with the block of its object. They ascend. */
  long edge(int i) {
    return packed.getLong(i);
  }

  int count(int i) {
    return counts.getInt(i);
  }

  private void gatherBySorting(int block) {
    blocks.gatherEdges(block, edges, packed);
    for (int i = 0; i < blocks.size(block); i++) {
      use.addNode(blocks.member(block, i), edges, kinds);
    }
    for (int first = 0, next = 0; first < packed.size(); first = next) {
      while (next < packed.size() && edge(next) == edge(first)) {
        next++;
      }
      packed.set(counts.size(), edge(first));
      counts.add(next - first);
    }
  }

  private void gatherByCounting(int block) {
    Long2IntOpenHashMap counted = new Long2IntOpenHashMap();
    Groups members = blocks.members();
    for (int from = members.start(block); from < members.end(block); from += RUN) {
      countRun(from, Math.min(from + RUN, members.end(block)), counted);
    }
    packed.clear();
    packed.addAll(counted.keySet());
    Adjacency.sort(packed.elements(), 0, packed.size());
    for (int i = 0; i < packed.size(); i++) {
      counts.add(counted.get(edge(i)));
    }
  }

  private void countRun(int from, int to, Long2IntOpenHashMap counted) {
    int[] nodes = blocks.members().members();
    int[] blockOfSlot = blocks.blockOfSlot();
    int fetched = edges.prefetch(nodes, from, to, prefetcher);
    int[] slots = prefetcher.scratch();
    long loaded = 0;
    for (int i = 0; i < fetched; i++) {
      loaded += (long) kinds[slots[i]] + blockOfSlot[slots[i]];
    }
    prefetcher.keep(loaded);
    for (int i = from; i < to; i++) {
      use.addNode(nodes[i], edges, kinds);
      for (int edge = edges.start(nodes[i]), end = edges.end(nodes[i]); edge < end; edge++) {
        counted.addTo(Adjacency.pack(edges.property(edge), blockOfSlot[edges.target(edge)]), 1);
      }
    }
  }
}
