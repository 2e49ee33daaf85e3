package org.epitome.compute.profile;

import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardVertex;

/**
 * Numbers for things that each shard has some of: a shard's follow those of the shards before it.
 *
 * @param firsts the first number of each shard, and after the last shard the count of all
 */
record Numbering(long[] firsts) {
  /** Tells all shards how many this one has. */
  static void announce(ShardVertex vertex, Enum<?> channel, int count) {
    for (Outbox outbox : vertex.outboxes(channel)) {
      outbox.putSmall(count);
    }
  }

  /** Reads what all shards announced. */
  static Numbering receive(ShardVertex vertex, Enum<?> channel) {
    long[] firsts = new long[vertex.shardCount() + 1];
    for (Inbox inbox : vertex.inboxes(channel)) {
      firsts[inbox.sender() + 1] = firsts[inbox.sender()] + inbox.getSmall();
    }
    return new Numbering(firsts);
  }

  long first(int shard) {
    return firsts[shard];
  }

  long count() {
    return firsts[firsts.length - 1];
  }

  int shardOf(long number) {
    int from = 0;
    int to = firsts.length - 1;
    while (to - from > 1) {
      int middle = (from + to) >>> 1;
      if (firsts[middle] <= number) {
        from = middle;
      } else {
        to = middle;
      }
    }
    return from;
  }
}
