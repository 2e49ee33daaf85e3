package org.epitome.compute.bsp;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermSlice;

/** Reads what one shard put into an {@link Outbox}, and lets go of each batch once it is read. */
public final class Inbox {
  private final int sender;
  private final Deque<Batch> batches;
  private byte[] bytes = new byte[0];
  private int position;
  private int limit;

  Inbox(int sender, List<Batch> unordered) {
    this.sender = sender;
    Batch[] ordered = new Batch[unordered.size()];
    for (Batch batch : unordered) {
      ordered[batch.sequence()] = batch;
    }
    batches = new ArrayDeque<>(Arrays.asList(ordered));
  }

  /** The shard that wrote it. */
  public int sender() {
    return sender;
  }

  public boolean hasMore() {
    return position < limit || !batches.isEmpty();
  }

  /** How many bytes are left to read. */
  public long remainingBytes() {
    long bytesLeft = (long) limit - position;
    for (Batch batch : batches) {
      bytesLeft += batch.length();
    }
    return bytesLeft;
  }

  public int getInt() {
    int at = advance(Integer.BYTES);
    return (int) Outbox.INT.get(bytes, at);
  }

  public long getLong() {
    int at = advance(Long.BYTES);
    return (long) Outbox.LONG.get(bytes, at);
  }

  public long getSmall() {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      int at = advance(1);
      value |= (bytes[at] & 0x7fL) << shift;
      if (bytes[at] >= 0) {
        return value;
      }
    }
  }

  /** Reads a hash into {@code hashes} at {@code index}. */
  public void getHash(Hashes hashes, int index) {
    hashes.set(index, getLong(), getLong());
  }

  /** Reads into {@code values[from..to)}. */
  public void getBytes(byte[] values, int from, int to) {
    for (int done = from; done < to; ) {
      int at = advance(1);
      int count = Math.min(to - done, limit - at);
      System.arraycopy(bytes, at, values, done, count);
      position = at + count;
      done += count;
    }
  }

  public TermSlice getText(TermSlice into) {
    int length = getInt();
    int at = advance(length);
    return into.set(bytes, at, at + length);
  }

  private int advance(int length) {
    if (length > limit - position) {
      Batch next = batches.remove();
      bytes = next.bytes();
      position = 0;
      limit = next.length();
    }
    position += length;
    return position - length;
  }
}
