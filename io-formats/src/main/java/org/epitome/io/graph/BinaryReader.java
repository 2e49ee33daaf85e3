package org.epitome.io.graph;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.zip.CRC32C;
import org.epitome.io.InputException;
import org.epitome.io.storage.Location;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.ParkedTerms;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;
import org.epitome.io.term.TextPages;

/** Reads what {@link BinaryWriter} wrote, and refuses a file that was cut or changed. */
final class BinaryReader implements Closeable {
  private final Location file;
  private final long size;
  private final InputStream in;
  private final CRC32C checksum = new CRC32C();
  private ByteBuffer buffer = ByteBuffer.allocate(1 << 18).order(ByteOrder.LITTLE_ENDIAN).limit(0);

  BinaryReader(Location file) throws IOException {
    this.file = file;
    this.size = file.size();
    this.in = file.open();
  }

  int readInt() throws IOException {
    return need(Integer.BYTES).getInt();
  }

  int[] readInts() throws IOException {
    int[] values = new int[readCount(Integer.BYTES)];
    for (int done = 0; done < values.length; ) {
      int count = Math.min(values.length - done, need(Integer.BYTES).remaining() / Integer.BYTES);
      buffer.asIntBuffer().get(values, done, count);
      buffer.position(buffer.position() + count * Integer.BYTES);
      done += count;
    }
    return values;
  }

  TermTable readTerms() throws IOException {
    int count = readTermCount();
    TermTable terms = new TermTable(new Hashes(count), new long[count], new TextPages());
    TextPages.Appender appender = new TextPages.Appender(terms.pages());
    TermSlice text = new TermSlice();
    for (int term = 0; term < count; term++) {
      terms.hashes().set(term, need(2 * Long.BYTES).getLong(), buffer.getLong());
      terms.addresses()[term] = appender.append(readText(text));
    }
    return terms;
  }

  /** Passes a table's terms on, and keeps none. */
  void readTerms(ParkedTerms.Sink sink) throws IOException {
    TermSlice text = new TermSlice();
    for (int left = readTermCount(); left > 0; left--) {
      sink.add(need(2 * Long.BYTES).getLong(), buffer.getLong(), readText(text));
    }
  }

  private int readTermCount() throws IOException {
    return readCount(2 * Long.BYTES + Integer.BYTES);
  }

  private TermSlice readText(TermSlice into) throws IOException {
    int length = readCount(1);
    int start = need(length).position();
    buffer.position(start + length);
    return into.set(buffer.array(), start, start + length);
  }

  /** Checks the checksum, after the last value. */
  void verify() throws IOException {
    fill(Integer.BYTES);
    if (buffer.getInt() != (int) checksum.getValue() || buffer.hasRemaining()) {
      throw damaged();
    }
  }

  InputException damaged() {
    return new InputException(file + ": the file is damaged; load the graph again");
  }

  // A damaged count must not be taken for a lack of memory.
  private int readCount(int bytesEach) throws IOException {
    int count = readInt();
    if (count < 0 || (long) count * bytesEach > size) {
      throw damaged();
    }
    return count;
  }

  private ByteBuffer need(int bytes) throws IOException {
    if (buffer.remaining() < bytes) {
      fill(bytes);
    }
    return buffer;
  }

  private void fill(int bytes) throws IOException {
    checksum.update(buffer.array(), 0, buffer.position());
    if (bytes > buffer.capacity()) {
      buffer = ByteBuffer.allocate(bytes).order(ByteOrder.LITTLE_ENDIAN).put(buffer);
    } else {
      buffer.compact();
    }
    int read = in.readNBytes(buffer.array(), buffer.position(), buffer.remaining());
    buffer.position(buffer.position() + read).flip();
    if (buffer.remaining() < bytes) {
      throw damaged();
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
