package org.epitome.io.graph;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.zip.CRC32C;
import org.epitome.io.storage.Location;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;

/** Writes little-endian numbers, arrays and terms, and a CRC-32C of them all at the end. */
final class BinaryWriter implements Closeable {
  static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** A term's hash and length. */
  static final int TERM_HEAD = 2 * Long.BYTES + Integer.BYTES;

  private final OutputStream out;
  private final byte[] buffer = new byte[1 << 18];
  private final CRC32C checksum = new CRC32C();
  private int used;

  BinaryWriter(Location file) throws IOException {
    this.out = file.create();
  }

  static IntBuffer ints(byte[] bytes, int from) {
    return ByteBuffer.wrap(bytes, from, bytes.length - from)
        .order(ByteOrder.LITTLE_ENDIAN)
        .asIntBuffer();
  }

  void writeInt(int value) throws IOException {
    room(Integer.BYTES);
    INT.set(buffer, used, value);
    used += Integer.BYTES;
  }

  void writeInts(int[] values) throws IOException {
    writeInt(values.length);
    writeRun(values, 0);
  }

  /** Writes {@code values[from..]} as a part of an array whose length is written already. */
  void writeRun(int[] values, int from) throws IOException {
    for (int done = from; done < values.length; ) {
      int count = Math.min(values.length - done, room(Integer.BYTES) / Integer.BYTES);
      ints(buffer, used).put(values, done, count);
      used += count * Integer.BYTES;
      done += count;
    }
  }

  void writeTerms(TermTable terms) throws IOException {
    writeInt(terms.size());
    TermSlice text = new TermSlice();
    for (int term = 0; term < terms.size(); term++) {
      writeTerm(terms.hashes().high(term), terms.hashes().low(term), terms.text(term, text));
    }
  }

  /** Writes one term of a table whose size is written already. */
  void writeTerm(long high, long low, TermSlice text) throws IOException {
    room(TERM_HEAD);
    LONG.set(buffer, used, high);
    LONG.set(buffer, used + Long.BYTES, low);
    INT.set(buffer, used + 2 * Long.BYTES, text.length());
    used += TERM_HEAD;
    for (int at = text.start(); at < text.end(); ) {
      int count = Math.min(text.end() - at, room(1));
      System.arraycopy(text.bytes(), at, buffer, used, count);
      used += count;
      at += count;
    }
  }

  /** Makes room for at least so many bytes, and returns how much there is. */
  private int room(int bytes) throws IOException {
    if (buffer.length - used < bytes) {
      flush();
    }
    return buffer.length - used;
  }

  private void flush() throws IOException {
    checksum.update(buffer, 0, used);
    out.write(buffer, 0, used);
    used = 0;
  }

  @Override
  public void close() throws IOException {
    try (out) {
      flush();
      writeInt((int) checksum.getValue());
      flush();
    }
  }
}
