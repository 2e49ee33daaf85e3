package org.epitome.compute.profile;

import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.io.graph.Shard;

/**
 * The numbers by which a profile names terms: the nodes in the order of their hashes, and then the
 * properties. They are the same for any number of shards.
 *
 * @param homeOfMirror for each mirror, its node's number in its own shard
 */
public record TermNumbers(Numbering nodes, int[] homeOfMirror) implements ShardValue {
  private enum Channel {
    COUNTS,
    HOMES
  }

  long ofSlot(Shard shard, int slot) {
    return slot < shard.nodeCount()
        ? nodes.first(shard.index()) + slot
        : nodes.first(shard.mirrors().shardOf(slot)) + homeOfMirror[slot - shard.nodeCount()];
  }

  long ofProperty(int property) {
    return nodes.count() + property;
  }

  /** The first of two supersteps. */
  public record Publish() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Numbering.announce(vertex, Channel.COUNTS, vertex.shard().nodeCount());
      Outbox[] outboxes = vertex.outboxes(Channel.HOMES);
      for (int to = 0; to < outboxes.length; to++) {
        for (int node : vertex.shard().mirrors().exports()[to]) {
          outboxes[to].putInt(node);
        }
      }
    }
  }

  /** The second. */
  public record Learn() implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) {
      int own = vertex.shard().nodeCount();
      int[] homes = new int[vertex.shard().slotCount() - own];
      int mirror = 0;
      for (Inbox inbox : vertex.inboxes(Channel.HOMES)) {
        while (inbox.hasMore()) {
          homes[mirror++] = inbox.getInt();
        }
      }
      vertex.put(new TermNumbers(Numbering.receive(vertex, Channel.COUNTS), homes));
    }
  }
}
