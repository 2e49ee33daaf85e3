package org.epitome.compute.quotients.bisimulation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Mirrors;
import org.epitome.io.term.Hashes;

/**
 * A shard's edges in one direction, and how the colours at their far ends are kept up to date.
 *
 * @param edges from own nodes to slots
 * @param mirrors which slots stand for other shards' nodes, and who mirrors this shard's
 */
record Side(Direction direction, Adjacency edges, Mirrors mirrors) {
  /** Also the channel on which that side's mirrors get new colours. */
  enum Direction {
    OUT,
    IN
  }

  /** Sends the colours of some own nodes, listed in ascending order, to their mirrors. */
  void publish(ShardVertex vertex, IntArrayList nodes, Hashes colours) {
    Outbox[] outboxes = vertex.outboxes(direction);
    for (int to = 0; to < outboxes.length; to++) {
      int[] exports = mirrors.exports()[to];
      int position = 0;
      for (int i = 0; i < nodes.size() && position < exports.length; i++) {
        int node = nodes.getInt(i);
        position = firstAtLeast(exports, position, node);
        if (position < exports.length && exports[position] == node) {
          outboxes[to].putInt(position).putHash(colours, node);
        }
      }
    }
  }

  /** Gallops, so that few changes cost little and many cost one pass. */
  private static int firstAtLeast(int[] sorted, int from, int value) {
    int low = from;
    int high = from;
    for (int stride = 1; high < sorted.length && sorted[high] < value; stride *= 2) {
      low = high + 1;
      high += stride;
    }
    int found = Arrays.binarySearch(sorted, low, Math.min(high, sorted.length), value);
    return found >= 0 ? found : -found - 1;
  }

  void receive(ShardVertex vertex, Hashes colours, Waker waker) {
    Inbox[] inboxes = vertex.inboxes(direction);
    for (int from = 0; from < inboxes.length; from++) {
      while (inboxes[from].hasMore()) {
        int slot = mirrors.slot(from, inboxes[from].getInt());
        inboxes[from].getHash(colours, slot);
        waker.changed(slot);
      }
    }
  }
}
