package org.epitome.compute.quotients.blocks;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.term.Groups;
import org.epitome.io.term.HashIndex;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.Prefetcher;
import org.epitome.io.term.TermTable;

/**
 * The summary nodes that a shard has to do with, numbered in the order of their names.
 *
 * @param members the own nodes of each
 */
public record LocalBlocks(Hashes names, int[] blockOfSlot, Groups members) implements ShardValue {
  private static final int RUN = 32;

  /** The blocks of slots that are all own nodes. */
  public static LocalBlocks of(Hashes colours) {
    HashIndex index = new HashIndex();
    return of(index, index.internAll(colours, colours.size()), colours.size());
  }

  /**
   * Takes the colours in any order, and changes each slot's number among them to that of its block.
   */
  static LocalBlocks of(HashIndex index, int[] blockOfSlot, int ownNodes) {
    int[] order = index.hashes().sortedOrder();
    int[] ranks = Groups.ranks(order);
    for (int slot = 0; slot < blockOfSlot.length; slot++) {
      blockOfSlot[slot] = ranks[blockOfSlot[slot]];
    }
    return new LocalBlocks(
        index.hashes().inOrder(order),
        blockOfSlot,
        Groups.of(Arrays.copyOf(blockOfSlot, ownNodes), order.length));
  }

  public int count() {
    return names.size();
  }

  /** How many own nodes a block has. */
  public int size(int block) {
    return members.end(block) - members.start(block);
  }

  /** The i-th own node of a block. */
  public int member(int block, int i) {
    return members.member(members.start(block) + i);
  }

  /**
   * Puts the edges of a block's own nodes into {@code into}, {@link Adjacency#pack packed} with the
   * block of their object, and sorted.
   */
  public void gatherEdges(int block, Adjacency edges, LongArrayList into) {
    into.clear();
    for (int i = members.start(block); i < members.end(block); i++) {
      int node = members.member(i);
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        into.add(Adjacency.pack(edges.property(edge), blockOfSlot[edges.target(edge)]));
      }
    }
    Adjacency.sort(into.elements(), 0, into.size());
  }

  /**
   * Call it before each block, in order. Now and then it fetches what the edges of the next few
   * small blocks lead to, which lies all over the memory.
   */
  void prefetchEdges(int block, Adjacency edges, byte[] kindOfSlot, Prefetcher prefetcher) {
    int count = edges.prefetch(members.members(), members.start(block), runEnd(block), prefetcher);
    int[] slots = prefetcher.scratch();
    long loaded = 0;
    for (int i = 0; i < count; i++) {
      loaded += kindOfSlot[slots[i]];
      slots[i] = blockOfSlot[slots[i]];
    }
    prefetcher.fetch(names, slots, 0, count);
    prefetcher.keep(loaded);
  }

  /** As {@link #prefetchEdges}, for the terms of the blocks' nodes. */
  void prefetchTerms(int block, TermTable nodes, Prefetcher prefetcher) {
    nodes.prefetch(members.members(), members.start(block), runEnd(block), prefetcher);
  }

  /** Where among the members the run to fetch ends; for most blocks, where it would begin. */
  private int runEnd(int block) {
    int from = members.start(block);
    return block % RUN != 0
        ? from
        : Math.min(from + 2 * RUN, members.start(Math.min(block + RUN, count())));
  }
}
