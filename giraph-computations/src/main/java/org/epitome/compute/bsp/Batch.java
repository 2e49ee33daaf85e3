package org.epitome.compute.bsp;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.hadoop.io.Writable;

/** The one Giraph message: a run of bytes from one shard's {@link Outbox}. */
public final class Batch implements Writable {
  private String channel;
  private int sender;
  private int sequence;
  private byte[] bytes;
  private int length;

  /** For Giraph, which then calls {@link #readFields}. */
  public Batch() {
    this("", 0, 0, new byte[0], 0);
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

  byte[] bytes() {
    return bytes;
  }

  int length() {
    return length;
  }

  /** The same content in an object that the next {@link #readFields} leaves alone. */
  Batch detach() {
    return new Batch(channel, sender, sequence, bytes, length);
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeUTF(channel);
    out.writeInt(sender);
    out.writeInt(sequence);
    out.writeInt(length);
    out.write(bytes, 0, length);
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
