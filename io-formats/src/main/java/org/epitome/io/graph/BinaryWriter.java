package org.epitome.io.graph;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;
import org.epitome.io.storage.Location;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;

/** Writes little-endian numbers, arrays and terms, and a CRC-32C of them all at the end. */
final class BinaryWriter implements Closeable {
  private final OutputStream out;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 18).order(ByteOrder.LITTLE_ENDIAN);
  private final CRC32C checksum = new CRC32C();

  BinaryWriter(Location file) throws IOException {
    this.out = file.create();
  }

  void writeInt(int value) throws IOException {
    room(Integer.BYTES).putInt(value);
  }

  void writeInts(int[] values) throws IOException {
    writeInt(values.length);
    writeRun(values, 0);
  }

  /** Writes {@code values[from..]} as a part of an array whose length is written already. */
  void writeRun(int[] values, int from) throws IOException {
    for (int done = from; done < values.length; ) {
      int count = Math.min(values.length - done, room(Integer.BYTES).remaining() / Integer.BYTES);
      buffer.asIntBuffer().put(values, done, count);
      buffer.position(buffer.position() + count * Integer.BYTES);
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
    room(2 * Long.BYTES).putLong(high).putLong(low);
    writeInt(text.length());
    for (int at = text.start(); at < text.end(); ) {
      int count = Math.min(text.end() - at, room(1).remaining());
      buffer.put(text.bytes(), at, count);
      at += count;
    }
  }

  private ByteBuffer room(int bytes) throws IOException {
    if (buffer.remaining() < bytes) {
      flush();
    }
    return buffer;
  }

  private void flush() throws IOException {
    checksum.update(buffer.array(), 0, buffer.position());
    out.write(buffer.array(), 0, buffer.position());
    buffer.clear();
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
