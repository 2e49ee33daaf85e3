package org.epitome.compute.bsp;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.Consumer;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermSlice;

/** Values on their way to one shard over one channel, sent a batch at a time. */
public final class Outbox {
  static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private static final int BATCH_BYTES = 1 << 16;

  private final String channel;
  private final int sender;
  private final Consumer<Batch> transport;
  private byte[] bytes = new byte[0];
  private int used;
  private int sequence;

  Outbox(String channel, int sender, Consumer<Batch> transport) {
    this.channel = channel;
    this.sender = sender;
    this.transport = transport;
  }

  public Outbox putInt(int value) {
    int at = reserve(Integer.BYTES);
    INT.set(bytes, at, value);
    return this;
  }

  public Outbox putLong(long value) {
    int at = reserve(Long.BYTES);
    LONG.set(bytes, at, value);
    return this;
  }

  /** Puts a number that is not negative in as few bytes as it needs, seven bits in each. */
  public Outbox putSmall(long value) {
    int length = Math.max(1, (70 - Long.numberOfLeadingZeros(value)) / 7);
    int at = reserve(length);
    for (int i = 0; i < length; i++) {
      bytes[at + i] = (byte) ((value >>> (7 * i) & 0x7f) | (i + 1 < length ? 0x80 : 0));
    }
    return this;
  }

  /** Puts a hash as two longs, the high one first. */
  public Outbox putHash(Hashes hashes, int index) {
    return putLong(hashes.high(index)).putLong(hashes.low(index));
  }

  public Outbox putText(TermSlice text) {
    putInt(text.length());
    int at = reserve(text.length());
    System.arraycopy(text.bytes(), text.start(), bytes, at, text.length());
    return this;
  }

  /** Puts the values at some indexes, for {@link Inbox#getBytes}. */
  public void putBytes(byte[] values, int[] indexes) {
    for (int index : indexes) {
      int at = reserve(1);
      bytes[at] = values[index];
    }
  }

  // A value never straddles two batches, so the reader can point into one.
  private int reserve(int length) {
    if (length > bytes.length - used) {
      makeRoom(length);
    }
    used += length;
    return used - length;
  }

  private void makeRoom(int length) {
    if (length > BATCH_BYTES - used) {
      flush();
    }
    if (length > bytes.length - used) {
      int usual = sequence > 0 ? BATCH_BYTES : Math.min(BATCH_BYTES, 4 * used + 256);
      bytes = Arrays.copyOf(bytes, Math.max(used + length, usual));
    }
  }

  void flush() {
    if (used > 0) {
      Batch batch = new Batch(channel, sender, sequence++, bytes, used);
      transport.accept(batch);
      if (!batch.isParked()) { // The receiver may keep the array.
        bytes = new byte[0];
      }
      used = 0;
    }
  }
}
