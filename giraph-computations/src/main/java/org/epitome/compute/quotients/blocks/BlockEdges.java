package org.epitome.compute.quotients.blocks;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.EdgeRuns;
import org.epitome.io.term.Prefetcher;

/** The distinct edges that leave the own nodes of one block, and how often each does. */
final class BlockEdges {
  /** A block with more nodes has its edges counted, and not sorted. */
  private static final int FEW_NODES = 32;

  /** A table with room to spare has few collisions, and they are what a lookup's time goes to. */
  private static final int AMPLE_ROOM = 2048;

  private final LocalBlocks blocks;
  private final Adjacency edges;
  private final byte[] kinds;
  private final PropertyUse use;
  private final EdgeRuns runs;
  private final int[] objectBlocks = new int[EdgeRuns.MOST];
  private final byte[] objectKinds = new byte[EdgeRuns.MOST];
  private final Prefetcher prefetcher = new Prefetcher();
  private final LongArrayList packed = new LongArrayList();
  private final IntArrayList counts = new IntArrayList();

  /** Adds the nodes of each block that it gathers to {@code use}. */
  BlockEdges(LocalBlocks blocks, Adjacency edges, byte[] kindOfSlot, PropertyUse use) {
    this.blocks = blocks;
    this.edges = edges;
    this.kinds = kindOfSlot;
    this.use = use;
    this.runs = new EdgeRuns(edges, blocks.members().members());
  }

  /** Takes the blocks in order, and returns how many distinct edges this one has. */
  int gather(int block) {
    counts.clear();
    blocks.prefetchEdges(block, edges, kinds, prefetcher);
    if (blocks.size(block) <= FEW_NODES) {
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
    Long2IntOpenHashMap counted = new Long2IntOpenHashMap(Math.min(blocks.size(block), AMPLE_ROOM));
    for (runs.begin(blocks.members().start(block), blocks.members().end(block)); runs.next(); ) {
      countRun(counted);
    }
    packed.clear();
    packed.addAll(counted.keySet());
    Adjacency.sort(packed.elements(), 0, packed.size());
    for (int i = 0; i < packed.size(); i++) {
      counts.add(counted.get(edge(i)));
    }
  }

  private void countRun(Long2IntOpenHashMap counted) {
    int[] blockOfSlot = blocks.blockOfSlot();
    for (int i = 0; i < runs.size(); i++) {
      objectBlocks[i] = blockOfSlot[runs.target(i)];
      objectKinds[i] = kinds[runs.target(i)];
    }
    for (int i = 0; i < runs.size(); i++) {
      use.addEdge(runs.property(i), objectKinds[i], runs.valueCount(i));
      counted.addTo(Adjacency.pack(runs.property(i), objectBlocks[i]), 1);
    }
  }
}
