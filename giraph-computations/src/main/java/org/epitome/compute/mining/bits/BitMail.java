package org.epitome.compute.mining.bits;

import java.util.stream.IntStream;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;

/** Single bits between shards, 64 to a word. The reader must know how many to expect. */
public final class BitMail {
  private BitMail() {}

  /** The sending side. */
  public static final class Out {
    private final Outbox[] outboxes;
    private final long[] words;
    private final int[] counts;

    public Out(Outbox[] outboxes) {
      this.outboxes = outboxes;
      words = new long[outboxes.length];
      counts = new int[outboxes.length];
    }

    /** Sends the lowest {@code count} bits, from 1 to 64, of a word that has no others. */
    public void put(int shard, long bits, int count) {
      int room = Long.SIZE - counts[shard];
      words[shard] |= bits << counts[shard];
      counts[shard] += count;
      if (count >= room) {
        send(shard);
        counts[shard] = count - room;
        words[shard] = count == room ? 0 : bits >>> room;
      }
    }

    /** Must follow the last bit. */
    public void flush() {
      IntStream.range(0, counts.length).filter(shard -> counts[shard] > 0).forEach(this::send);
    }

    private void send(int shard) {
      outboxes[shard].putLong(words[shard]);
      words[shard] = 0;
      counts[shard] = 0;
    }
  }

  /** The receiving side. */
  public static final class In {
    private final Inbox[] inboxes;
    private final long[] words;
    private final int[] left;

    public In(Inbox[] inboxes) {
      this.inboxes = inboxes;
      words = new long[inboxes.length];
      left = new int[inboxes.length];
    }

    /** The next bits from a shard, from 1 to 64 of them. */
    public long get(int shard, int count) {
      int held = left[shard];
      long bits = held == 0 ? 0 : words[shard] >>> (Long.SIZE - held);
      left[shard] -= count;
      if (held < count) {
        words[shard] = inboxes[shard].getLong();
        left[shard] += Long.SIZE;
        bits |= words[shard] << held;
      }
      return bits & -1L >>> (Long.SIZE - count);
    }
  }
}
