package org.epitome.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import org.epitome.io.term.BlockIris;
import org.epitome.io.term.TermSlice;

/** Writes lines of terms, block names and counts as bytes, without making strings of them. */
public final class LineWriter implements Closeable {

  private final OutputStream out;
  private final boolean onlyCounts;
  private final byte[] buffer = new byte[1 << 18];
  private int used;

  /** The bytes taken that are not in the buffer. */
  private long passed;

  public LineWriter(OutputStream out) {
    this(out, false);
  }

  private LineWriter(OutputStream out, boolean onlyCounts) {
    this.out = out;
    this.onlyCounts = onlyCounts;
  }

  /** A writer that keeps nothing but the {@link #size}. */
  public static LineWriter counter() {
    return new LineWriter(OutputStream.nullOutputStream(), true);
  }

  /** How many bytes it has taken. */
  public long size() {
    return passed + used;
  }

  public LineWriter term(TermSlice term) throws IOException {
    return bytes(term.bytes(), term.start(), term.length());
  }

  public LineWriter text(String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    return bytes(bytes, 0, bytes.length);
  }

  /** Writes one ASCII character. */
  public LineWriter put(char c) throws IOException {
    room(1);
    buffer[used++] = (byte) c;
    return this;
  }

  /** Ends an N-Triples statement. */
  public void endTriple() throws IOException {
    put(' ').put('.').put('\n');
  }

  /** Writes a number that is not negative. */
  public LineWriter count(long count) throws IOException {
    if (count >= 10) {
      count(count / 10);
    }
    return put((char) ('0' + count % 10));
  }

  /** Writes the IRI of the block with this hash. */
  public LineWriter block(long high, long low) throws IOException {
    room(BlockIris.LENGTH);
    BlockIris.write(high, low, buffer, used);
    used += BlockIris.LENGTH;
    return this;
  }

  public LineWriter bytes(byte[] bytes, int from, int length) throws IOException {
    if (onlyCounts) {
      passed += length;
      return this;
    }
    room(length);
    if (length > buffer.length) {
      passed += length;
      out.write(bytes, from, length);
    } else {
      System.arraycopy(bytes, from, buffer, used, length);
      used += length;
    }
    return this;
  }

  private void room(int length) throws IOException {
    if (length > buffer.length - used) {
      flush();
    }
  }

  private void flush() throws IOException {
    int length = used;
    used = 0;
    passed += length;
    out.write(buffer, 0, length);
  }

  @Override
  public void close() throws IOException {
    try (out) {
      flush();
    }
  }
}
