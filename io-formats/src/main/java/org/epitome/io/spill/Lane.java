package org.epitome.io.spill;

import java.io.IOException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Takes runs of bytes from any thread. They share a few files, and a file goes as soon as all its
 * runs are freed.
 */
public final class Lane {
  private static final long LEAST_SEGMENT_BYTES = 16 << 20;

  /** Segments grow with the space, so that about so many are open at most. */
  private static final int SEGMENTS = 64;

  /** A run this short takes less memory than the note of where it is. */
  private static final int KEPT_IN_MEMORY = 32;

  private final SpillSpace space;
  private @Nullable Segment current;

  /** A run of bytes that was put aside. */
  public sealed interface Extent {
    int length();

    /** Fills the start of an array. */
    void read(byte[] into) throws IOException;

    /** Gives up the bytes, once. */
    void free() throws IOException;
  }

  Lane(SpillSpace space) {
    this.space = space;
  }

  /** Puts the first so many bytes aside. */
  public Extent append(byte[] bytes, int length) throws IOException {
    if (length <= KEPT_IN_MEMORY) {
      return new InMemory(Arrays.copyOf(bytes, length));
    }
    Segment segment = join();
    return new OnDisk(segment, segment.file.append(bytes, length), length);
  }

  private synchronized Segment join() throws IOException {
    if (current == null
        || current.file.size() >= Math.max(LEAST_SEGMENT_BYTES, space.bytes() / SEGMENTS)) {
      current = new Segment(space.newFile());
    }
    current.extents++;
    return current;
  }

  /** Whether that was the segment's last extent. */
  private synchronized boolean leave(Segment segment) {
    if (--segment.extents == 0 && segment == current) {
      current = null;
    }
    return segment.extents == 0;
  }

  private final class Segment {
    final SpillFile file;
    int extents;

    Segment(SpillFile file) {
      this.file = file;
    }

    void release() throws IOException {
      if (leave(this)) {
        file.close();
      }
    }
  }

  private record OnDisk(Segment segment, long position, int length) implements Extent {
    @Override
    public void read(byte[] into) throws IOException {
      segment.file.read(position, into, length);
    }

    @Override
    public void free() throws IOException {
      segment.release();
    }
  }

  private record InMemory(byte[] bytes) implements Extent {
    @Override
    public int length() {
      return bytes.length;
    }

    @Override
    public void read(byte[] into) {
      System.arraycopy(bytes, 0, into, 0, bytes.length);
    }

    @Override
    public void free() {}
  }
}
