package org.epitome.io.spill;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.concurrent.atomic.AtomicLong;

/** A working file that any thread may add to and read. Closing removes it. */
public final class SpillFile implements Closeable {
  /** The JDK copies each transfer through a native buffer of its size. */
  private static final int LARGEST_TRANSFER = 1 << 19;

  private final SpillSpace space;
  private final FileChannel channel;
  private final AtomicLong size = new AtomicLong();

  SpillFile(SpillSpace space, FileChannel channel) {
    this.space = space;
    this.channel = channel;
  }

  public long size() {
    return size.get();
  }

  /** Adds the first so many bytes in one piece, and returns where they begin. */
  public long append(byte[] bytes, int length) throws IOException {
    long position = size.getAndAdd(length);
    space.grown(length);
    try {
      for (int done = 0; done < length; ) {
        done += channel.write(part(bytes, done, length), position + done);
      }
    } catch (IOException e) {
      throw space.failed(e);
    }
    return position;
  }

  /** Fills the start of an array. */
  public void read(long position, byte[] into, int length) throws IOException {
    try {
      for (int done = 0; done < length; ) {
        int read = channel.read(part(into, done, length), position + done);
        if (read < 0) {
          throw new EOFException("a file is cut short");
        }
        done += read;
      }
    } catch (IOException e) {
      throw space.failed(e);
    }
  }

  private static ByteBuffer part(byte[] bytes, int from, int to) {
    return ByteBuffer.wrap(bytes, from, Math.min(to - from, LARGEST_TRANSFER));
  }

  @Override
  public void close() throws IOException {
    space.forget(this);
    channel.close();
  }
}
