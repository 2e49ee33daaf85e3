package org.epitome.io.graph;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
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
  private byte[] buffer = new byte[1 << 18];
  private int position;
  private int limit;

  /** The bytes of the file before the buffer. */
  private long passed;

  BinaryReader(Location file) throws IOException {
    this(file, 0);
  }

  /** Only a reader that begins at 0 can {@link #verify}. */
  BinaryReader(Location file, long offset) throws IOException {
    this.file = file;
    this.size = file.size();
    this.in = offset == 0 ? file.open() : file.openAt(offset);
    this.passed = offset;
  }

  /** Where the next value is in the file. */
  long offset() {
    return passed + position;
  }

  int readInt() throws IOException {
    int at = take(Integer.BYTES);
    return (int) BinaryWriter.INT.get(buffer, at);
  }

  int[] readInts() throws IOException {
    int[] values = new int[checked(readInt(), Integer.BYTES)];
    for (int done = 0; done < values.length; ) {
      int at = take(Integer.BYTES);
      int count = Math.min(values.length - done, (limit - at) / Integer.BYTES);
      BinaryWriter.ints(buffer, at).get(values, done, count);
      position = at + count * Integer.BYTES;
      done += count;
    }
    return values;
  }

  void skipInts() throws IOException {
    for (long left = (long) Integer.BYTES * checked(readInt(), Integer.BYTES); left > 0; ) {
      need(1);
      int count = (int) Math.min(left, limit - position);
      position += count;
      left -= count;
    }
  }

  Adjacency readEdges() throws IOException {
    return new Adjacency(readInts(), readInts(), readInts());
  }

  Mirrors readMirrors(int shards) throws IOException {
    Mirrors mirrors = new Mirrors(readInts(), new int[shards][]);
    for (int other = 0; other < shards; other++) {
      mirrors.exports()[other] = readInts();
    }
    return mirrors;
  }

  TermTable readTerms() throws IOException {
    int count = readTermCount();
    TermTable terms = new TermTable(new Hashes(count), new long[count], new TextPages());
    TextPages.Appender appender = new TextPages.Appender(terms.pages());
    TermSlice text = new TermSlice();
    for (int term = 0; term < count; term++) {
      int at = readTerm(text);
      terms.hashes().set(term, longAt(at), longAt(at + Long.BYTES));
      terms.addresses()[term] = appender.append(text);
    }
    return terms;
  }

  /** Passes a table's terms on, and keeps none. */
  void readTerms(ParkedTerms.Sink sink) throws IOException {
    TermSlice text = new TermSlice();
    for (int left = readTermCount(); left > 0; left--) {
      int at = readTerm(text);
      sink.add(longAt(at), longAt(at + Long.BYTES), text);
    }
  }

  private int readTermCount() throws IOException {
    return checked(readInt(), BinaryWriter.TERM_HEAD);
  }

  /** Points at the next term's text, and returns where its hash is. */
  private int readTerm(TermSlice text) throws IOException {
    need(BinaryWriter.TERM_HEAD);
    int length = checked((int) BinaryWriter.INT.get(buffer, position + 2 * Long.BYTES), 1);
    int at = take(BinaryWriter.TERM_HEAD + length);
    text.set(buffer, at + BinaryWriter.TERM_HEAD, position);
    return at;
  }

  private long longAt(int at) {
    return (long) BinaryWriter.LONG.get(buffer, at);
  }

  /** Checks the checksum, after the last value. */
  void verify() throws IOException {
    fill(Integer.BYTES);
    if (readInt() != (int) checksum.getValue() || position < limit) {
      throw damaged();
    }
  }

  InputException damaged() {
    return new InputException(file + ": the file is damaged; load the graph again");
  }

  // A damaged count must not be taken for a lack of memory.
  private int checked(int count, int bytesEach) throws InputException {
    if (count < 0
        || count > Integer.MAX_VALUE - 2 * BinaryWriter.TERM_HEAD
        || (long) count * bytesEach > size) {
      throw damaged();
    }
    return count;
  }

  /** Passes over so many bytes, and returns where they are in the buffer. */
  private int take(int bytes) throws IOException {
    need(bytes);
    position += bytes;
    return position - bytes;
  }

  private void need(int bytes) throws IOException {
    if (limit - position < bytes) {
      fill(bytes);
    }
  }

  private void fill(int bytes) throws IOException {
    checksum.update(buffer, 0, position);
    byte[] next = bytes > buffer.length ? new byte[bytes] : buffer;
    passed += position;
    limit -= position;
    System.arraycopy(buffer, position, next, 0, limit);
    buffer = next;
    position = 0;
    limit += in.readNBytes(buffer, limit, buffer.length - limit);
    if (limit < bytes) {
      throw damaged();
    }
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
