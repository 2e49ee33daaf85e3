package org.epitome.compute.semantic.embedding;

import org.epitome.io.graph.Shard;

/** Where a shard sends word to the node in one of its slots, be it its own or a mirror. */
record Address(int owner, int position) {
  static Address of(Shard shard, int slot) {
    if (slot < shard.nodeCount()) {
      return new Address(shard.index(), slot);
    }
    int owner = shard.mirrors().shardOf(slot);
    return new Address(owner, slot - shard.mirrors().slot(owner, 0));
  }

  /** The own node that shard {@code sender} means by a position. */
  static int node(Shard shard, int sender, int position) {
    return sender == shard.index() ? position : shard.mirrors().exports()[sender][position];
  }
}
