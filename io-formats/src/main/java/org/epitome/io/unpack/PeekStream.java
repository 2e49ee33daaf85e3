package org.epitome.io.unpack;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** A buffered stream whose next bytes can be looked at. It works on pipes too. */
public final class PeekStream extends BufferedInputStream {
  /** It grows to hold what is peeked at. */
  private static final int BUFFER = 1 << 12;

  /** Closing this stream leaves {@code source} open. */
  public PeekStream(InputStream source) {
    super(new Borrowed(source), BUFFER);
  }

  /** The next bytes, which stay unread; fewer than asked for only at the end. */
  public byte[] peek(int count) throws IOException {
    mark(count);
    byte[] head = readNBytes(count);
    reset();
    return head;
  }

  public boolean atEnd() throws IOException {
    return peek(1).length == 0;
  }

  /** Passes over padding, and tells whether anything follows it. */
  boolean skipZeros() throws IOException {
    int next;
    do {
      mark(1);
      next = read();
    } while (next == 0);
    reset();
    return next > 0;
  }

  /** Reads to the end, where checksums are compared. */
  public void drain() throws IOException {
    if (read() >= 0) {
      transferTo(OutputStream.nullOutputStream());
    }
  }

  static boolean startsWith(byte[] head, int... magic) {
    boolean same = head.length >= magic.length;
    for (int i = 0; same && i < magic.length; i++) {
      same = head[i] == (byte) magic[i];
    }
    return same;
  }

  private static final class Borrowed extends FilterInputStream {
    Borrowed(InputStream source) {
      super(source);
    }

    // A file channel answers by seeking, which a pipe refuses.
    @Override
    public int available() {
      return 0;
    }

    @Override
    public void close() {}
  }
}
