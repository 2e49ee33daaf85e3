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

    /** Sends 0 or 1. */
    public void put(int shard, long bit) {
      words[shard] |= bit << counts[shard];
      if (++counts[shard] == Long.SIZE) {
        send(shard);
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

    /** The next bit from a shard, as 0 or 1. */
    public long get(int shard) {
      if (left[shard] == 0) {
        words[shard] = inboxes[shard].getLong();
        left[shard] = Long.SIZE;
      }
      return words[shard] >>> (Long.SIZE - left[shard]--) & 1;
    }
  }
}
