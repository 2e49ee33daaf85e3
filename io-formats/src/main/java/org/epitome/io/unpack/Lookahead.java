package org.epitome.io.unpack;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/** The bytes of a stream that were read in search of a place to cut it. */
final class Lookahead {
  private static final int LARGEST_READ = 1 << 16;

  private final InputStream in;
  private byte[] bytes = new byte[1 << 12];
  private int size;
  private long offset;
  private boolean ended;

  Lookahead(InputStream in) {
    this.in = in;
  }

  /** The array, which has {@link Bits#MARGIN} bytes to spare. */
  byte[] bytes() {
    return bytes;
  }

  int size() {
    return size;
  }

  /** How many bytes of the stream came before these. */
  long offset() {
    return offset;
  }

  /** Returns false at the end of the stream. */
  boolean readMore() throws IOException {
    if (ended) {
      return false;
    }
    if (size + Bits.MARGIN == bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * bytes.length);
    }
    int wanted = Math.min(LARGEST_READ, bytes.length - Bits.MARGIN - size);
    int count = in.readNBytes(bytes, size, wanted);
    size += count;
    ended = count < wanted;
    return count > 0;
  }

  void drop(int count) {
    size -= count;
    offset += count;
    System.arraycopy(bytes, count, bytes, 0, size);
  }

  /** These bytes as a stream. */
  InputStream unread() {
    return new ByteArrayInputStream(bytes, 0, size);
  }
}
