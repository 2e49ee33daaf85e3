package org.epitome.compute.mining.labelled;

import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.io.graph.Adjacency;

/**
 * Where a fragment meets the others. Two shards list the nodes that one mirrors from the other in
 * the same order, so a message names a node by its position in that list.
 *
 * @param starts the first slot that mirrors each shard
 * @param mirrors from each own node to the shards that mirror it (as properties) and its positions
 *     there (as targets)
 */
public record Border(int[] starts, Adjacency mirrors) {
  /** The slot of the node at a position of a shard's list. */
  public int slot(int shard, int position) {
    return starts[shard] + position;
  }

  /** The shard that owns a mirror, searching upward from one that is not above it. */
  public int owner(int slot, int lowest) {
    int shard = lowest;
    while (slot >= starts[shard + 1]) {
      shard++;
    }
    return shard;
  }

  /** Sends an own node's entry of {@code values} to its mirrors. */
  void publish(Outbox[] outboxes, int node, int[] values) {
    for (int i = mirrors.start(node); i < mirrors.end(node); i++) {
      outboxes[mirrors.property(i)].putInt(mirrors.target(i)).putInt(values[node]);
    }
  }

  /** Stores what other shards published. */
  void receive(Inbox[] inboxes, int[] values) {
    for (int from = 0; from < inboxes.length; from++) {
      while (inboxes[from].hasMore()) {
        int slot = slot(from, inboxes[from].getInt());
        values[slot] = inboxes[from].getInt();
      }
    }
  }
}
