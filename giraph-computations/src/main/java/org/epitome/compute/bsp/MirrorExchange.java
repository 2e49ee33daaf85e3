package org.epitome.compute.bsp;

import java.util.Arrays;
import java.util.BitSet;
import org.epitome.io.graph.Mirrors;

/**
 * Messages between nodes and their {@link Mirrors}, in either direction. One superstep sends and
 * the next receives, each by the methods of a pair:
 *
 * <ul>
 *   <li>from all nodes to their mirrors: {@link #publishAll} and {@link #receiveAll}, or the
 *       quicker pairs for an int or a bit each;
 *   <li>from some nodes: {@link #publish} and {@link #receive};
 *   <li>from all mirrors to their nodes: {@link #tellAllOwners} and {@link #collectAll};
 *   <li>from some mirrors: {@link #tellOwner} and {@link #collect}.
 * </ul>
 *
 * <p>A message names its node by a position in a list that both shards know, and where all take
 * part the order alone says who is meant.
 */
public final class MirrorExchange {
  /** Writes the message of the node in a slot. */
  public interface Writer {
    void write(int slot, Outbox outbox);
  }

  /** Reads, whole, the message for the node in a slot. */
  public interface Reader {
    void read(int slot, Inbox inbox);
  }

  private final ShardVertex vertex;
  private final Mirrors mirrors;
  private final Enum<?> channel;
  private final Outbox[] outboxes;
  private int lastOwner;

  /** For mirrors other than the shard's own, which {@link ShardVertex#exchange} serves. */
  public MirrorExchange(ShardVertex vertex, Mirrors mirrors, Enum<?> channel) {
    this.vertex = vertex;
    this.mirrors = mirrors;
    this.channel = channel;
    this.outboxes = vertex.outboxes(channel);
  }

  /** Writes a message for each mirror of each own node. */
  public void publishAll(Writer writer) {
    for (int to = 0; to < outboxes.length; to++) {
      for (int node : mirrors.exports()[to]) {
        writer.write(node, outboxes[to]);
      }
    }
  }

  /** Reads the message of each mirror, in the order of their slots. */
  public void receiveAll(Reader reader) {
    for (Inbox inbox : vertex.inboxes(channel)) {
      for (int slot = mirrors.slot(inbox.sender(), 0); inbox.hasMore(); slot++) {
        reader.read(slot, inbox);
      }
    }
  }

  /** Tells each mirror the value of its node. */
  public void publishInts(int[] values) {
    for (int to = 0; to < outboxes.length; to++) {
      for (int node : mirrors.exports()[to]) {
        outboxes[to].putInt(values[node]);
      }
    }
  }

  /** Fills in the values of the mirrors, by slot. */
  public void receiveInts(int[] values) {
    for (Inbox inbox : vertex.inboxes(channel)) {
      for (int slot = mirrors.slot(inbox.sender(), 0); inbox.hasMore(); slot++) {
        values[slot] = inbox.getInt();
      }
    }
  }

  /** Tells each mirror whether its node is one of some. */
  public void publishBits(BitSet nodes) {
    long[] words = Arrays.copyOf(nodes.toLongArray(), mirrors.slot(0, 0) / Long.SIZE + 1);
    for (int to = 0; to < outboxes.length; to++) {
      int[] exports = mirrors.exports()[to];
      for (int from = 0; from < exports.length; from += Long.SIZE) {
        long word = 0;
        for (int i = from, end = Math.min(from + Long.SIZE, exports.length); i < end; i++) {
          word |= (words[exports[i] >>> 6] >>> exports[i] & 1) << i;
        }
        outboxes[to].putLong(word);
      }
    }
  }

  /** Adds the slots that mirror those nodes to a set. */
  public void receiveBits(BitSet slots) {
    for (Inbox inbox : vertex.inboxes(channel)) {
      for (int from = mirrors.slot(inbox.sender(), 0); inbox.hasMore(); from += Long.SIZE) {
        for (long word = inbox.getLong(); word != 0; word &= word - 1) {
          slots.set(from + Long.numberOfTrailingZeros(word));
        }
      }
    }
  }

  /** Writes a message for each mirror of those slots that are own nodes. */
  public void publish(BitSet slots, Writer writer) {
    int[] nodes = slots.stream().toArray();
    for (int to = 0; to < outboxes.length; to++) {
      int[] exports = mirrors.exports()[to];
      int position = 0;
      for (int i = 0; i < nodes.length && position < exports.length; i++) {
        position = firstAtLeast(exports, position, nodes[i]);
        if (position < exports.length && exports[position] == nodes[i]) {
          writer.write(nodes[i], outboxes[to].putInt(position));
        }
      }
    }
  }

  /** Gallops, so that few nodes cost little and many cost one pass. */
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

  /** Reads the messages of the mirrors that have one. */
  public void receive(Reader reader) {
    for (Inbox inbox : vertex.inboxes(channel)) {
      while (inbox.hasMore()) {
        reader.read(mirrors.slot(inbox.sender(), inbox.getInt()), inbox);
      }
    }
  }

  /** Writes a message from each mirror to its node. */
  public void tellAllOwners(Writer writer) {
    for (int owner = 0; owner < outboxes.length; owner++) {
      for (int position = 0; position < mirrors.count(owner); position++) {
        writer.write(mirrors.slot(owner, position), outboxes[owner]);
      }
    }
  }

  /** Reads the message from each mirror of each own node, by sender and then by node. */
  public void collectAll(Reader reader) {
    for (Inbox inbox : vertex.inboxes(channel)) {
      for (int node : mirrors.exports()[inbox.sender()]) {
        reader.read(node, inbox);
      }
    }
  }

  /** Begins a message to the node in a slot, which may also be an own node. */
  public Outbox tellOwner(int slot) {
    if (slot < mirrors.slot(0, 0)) {
      return outboxes[vertex.index()].putInt(slot);
    }
    if (slot < mirrors.slot(lastOwner, 0) || slot >= mirrors.slot(lastOwner + 1, 0)) {
      lastOwner = mirrors.shardOf(slot);
    }
    return outboxes[lastOwner].putInt(slot - mirrors.slot(lastOwner, 0));
  }

  /** Reads the messages to own nodes, by sender and then in the order of their writing. */
  public void collect(Reader reader) {
    for (Inbox inbox : vertex.inboxes(channel)) {
      int[] exports = mirrors.exports()[inbox.sender()];
      boolean own = inbox.sender() == vertex.index();
      while (inbox.hasMore()) {
        int position = inbox.getInt();
        reader.read(own ? position : exports[position], inbox);
      }
    }
  }
}
