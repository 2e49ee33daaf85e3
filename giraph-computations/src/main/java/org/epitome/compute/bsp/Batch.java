package org.epitome.compute.bsp;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import org.apache.hadoop.io.Writable;
import org.epitome.io.spill.Lane;
import org.epitome.io.spill.SpillSpace;
import org.jspecify.annotations.Nullable;

/** The one Giraph message: a run of bytes from one shard's {@link Outbox}. */
public final class Batch implements Writable {
  private static final byte[] NO_BYTES = {};

  private String channel;
  private int sender;
  private int sequence;
  private byte[] bytes;
  private int length;

  /** Where the bytes are instead, in a job on disk. */
  private transient Lane.@Nullable Extent parked;

  /** For Giraph, which then calls {@link #readFields}. */
  public Batch() {
    this("", 0, 0, NO_BYTES, 0);
  }

  Batch(String channel, int sender, int sequence, byte[] bytes, int length) {
    this.channel = channel;
    this.sender = sender;
    this.sequence = sequence;
    this.bytes = bytes;
    this.length = length;
  }

  String channel() {
    return channel;
  }

  int sender() {
    return sender;
  }

  /** Its place among the sender's batches; Giraph delivers them in any order. */
  int sequence() {
    return sequence;
  }

  /** Those of a parked batch are read anew each time. */
  byte[] bytes() {
    if (parked == null) {
      return bytes;
    }
    try {
      byte[] read = new byte[length];
      parked.read(read);
      return read;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Moves the bytes to a working file. */
  void park(SpillSpace space) {
    try {
      parked = space.lane(Batch.class).append(bytes, length);
      bytes = NO_BYTES;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives up its place in a working file. */
  void free() throws IOException {
    if (parked != null) {
      parked.free();
      parked = null;
    }
  }

  boolean isParked() {
    return parked != null;
  }

  int length() {
    return length;
  }

  /**
   * The same content in an object that the next {@link #readFields} leaves alone, and in an array
   * that is not much longer.
   */
  Batch detach() {
    byte[] kept = length < bytes.length - bytes.length / 8 ? Arrays.copyOf(bytes, length) : bytes;
    Batch copy = new Batch(channel, sender, sequence, kept, length);
    copy.parked = parked;
    return copy;
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeUTF(channel);
    out.writeInt(sender);
    out.writeInt(sequence);
    out.writeInt(length);
    out.write(bytes(), 0, length);
  }

  @Override
  public void readFields(DataInput in) throws IOException {
    channel = in.readUTF();
    sender = in.readInt();
    sequence = in.readInt();
    length = in.readInt();
    bytes = new byte[length];
    in.readFully(bytes);
  }
}
