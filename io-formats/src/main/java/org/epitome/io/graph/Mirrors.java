package org.epitome.io.graph;

import org.epitome.io.term.Groups;

/**
 * How a shard's edges reach nodes of other shards. Each such node has a <i>mirror</i> here: a slot
 * numbered after the shard's own nodes. The mirrors of one other shard stand together, in the order
 * in which that shard lists them as exports, so the two can name a node by its position in that
 * list and need no lookup.
 *
 * @param starts the first slot that mirrors each shard, and after the last shard the slot count
 * @param exports for each shard, the own nodes that it mirrors, ascending
 */
public record Mirrors(int[] starts, int[][] exports) {
  /** Own nodes and mirrors together. */
  public int slotCount() {
    return starts[starts.length - 1];
  }

  /** The slot of the node at a position of another shard's exports to this one. */
  public int slot(int shard, int position) {
    return starts[shard] + position;
  }

  public int count(int shard) {
    return starts[shard + 1] - starts[shard];
  }

  /** By own node, the shards that mirror it. */
  public Groups importers() {
    int[] firsts = new int[starts[0] + 1];
    for (int[] nodes : exports) {
      for (int node : nodes) {
        firsts[node]++;
      }
    }
    for (int node = 1; node < firsts.length; node++) {
      firsts[node] += firsts[node - 1];
    }
    int[] shards = new int[firsts[starts[0]]];
    for (int shard = exports.length - 1; shard >= 0; shard--) {
      for (int node : exports[shard]) {
        shards[--firsts[node]] = shard;
      }
    }
    return new Groups(firsts, shards);
  }

  /** The shard that owns the node in a mirror slot. */
  public int shardOf(int slot) {
    return Groups.keyAt(starts, slot);
  }
}
