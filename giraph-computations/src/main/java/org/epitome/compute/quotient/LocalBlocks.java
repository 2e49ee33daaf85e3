package org.epitome.compute.quotient;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.term.Groups;
import org.epitome.io.term.HashIndex;
import org.epitome.io.term.Hashes;

/**
 * The summary nodes that a shard has to do with, numbered in the order of their names.
 *
 * @param members the own nodes of each
 */
public record LocalBlocks(Hashes names, int[] blockOfSlot, Groups members) {
  /** Numbers the colours of the first {@code slots} slots. */
  public static LocalBlocks of(Hashes colours, int slots, int ownNodes) {
    HashIndex index = new HashIndex();
    int[] blockOfSlot = new int[slots];
    for (int slot = 0; slot < slots; slot++) {
      blockOfSlot[slot] = index.intern(colours.high(slot), colours.low(slot));
    }
    int[] order = index.hashes().sortedOrder();
    int[] ranks = Groups.ranks(order);
    for (int slot = 0; slot < slots; slot++) {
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
}
