package org.epitome.io.result;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Iterator;
import org.epitome.io.InputException;
import org.epitome.io.Parallel;
import org.epitome.io.manifest.StoredFolder;
import org.epitome.io.storage.Location;
import org.epitome.io.term.TermSlice;

/**
 * Reads the lines of a result file, or of its parts, as bytes: terms there are canonical. The file
 * must have as many lines as its manifest calls for.
 */
public final class LineReader implements Closeable {
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;

  private final Location file;
  private final String manifest;
  private final long expected;
  private final Iterator<Location> parts;
  private Location part;
  private InputStream in = InputStream.nullInputStream();
  private byte[] bytes = new byte[1 << 16];
  private int from;
  private int end = -1;
  private int filled;
  private long line;
  private long linesBeforePart;

  public LineReader(StoredFolder<?> folder, String name, long lines) throws IOException {
    file = folder.file(name);
    manifest = folder.manifest().file();
    expected = lines;
    parts = Parts.files(file).iterator();
    part = file;
  }

  /** Moves to the next line, or returns false at the end. */
  public boolean next() throws IOException {
    from = end + 1;
    while ((end = find('\n', from, filled)) == filled) {
      if (!refill()) {
        end = -1;
        if (line != expected) {
          throw new InputException(
              "%s: damaged or cut short: it has %s lines, and %s calls for %s"
                  .formatted(file, line, manifest, expected));
        }
        return false;
      }
    }
    line++;
    return true;
  }

  private boolean refill() throws IOException {
    Parallel.checkInterrupt();
    filled -= from;
    byte[] next = filled == bytes.length ? new byte[2 * filled] : bytes;
    System.arraycopy(bytes, from, next, 0, filled);
    bytes = next;
    from = 0;
    try {
      int count;
      while ((count = in.readNBytes(bytes, filled, bytes.length - filled)) == 0) {
        if (filled > 0) {
          throw new InputException(part + ": damaged: the file is cut short");
        }
        if (!parts.hasNext()) {
          return false;
        }
        in.close();
        part = parts.next();
        in = part.open();
        linesBeforePart = line;
      }
      filled += count;
      return true;
    } catch (IOException e) {
      throw InputException.describe(part, e);
    }
  }

  /** Holds the line from {@link #from} to {@link #to}, until the next one is read. */
  public byte[] bytes() {
    return bytes;
  }

  public int from() {
    return from;
  }

  public int to() {
    return end > from && bytes[end - 1] == '\r' ? end - 1 : end;
  }

  /**
   * The first place of an ASCII character, or else {@code stop}. Looks at eight bytes at a time.
   */
  int find(char wanted, int start, int stop) {
    int at = start;
    for (; at + Long.BYTES <= stop; at += Long.BYTES) {
      long word = (long) WORD.get(bytes, at) ^ (ONES * wanted);
      long zeros = (word - ONES) & ~word & (ONES << 7);
      if (zeros != 0) {
        return at + Long.numberOfTrailingZeros(zeros) / Byte.SIZE;
      }
    }
    while (at < stop && bytes[at] != wanted) {
      at++;
    }
    return at;
  }

  /** Cuts the line, which is one of N-Triples, into its terms. */
  public void split(TermSlice subject, TermSlice property, TermSlice object) throws InputException {
    int to = to();
    int first = find(' ', from, to);
    int second = find(' ', first + 1, to);
    if (second + 4 >= to || bytes[to - 2] != ' ' || bytes[to - 1] != '.') {
      throw damaged();
    }
    term(from, first, subject);
    term(first + 1, second, property);
    term(second + 1, to - 2, object);
  }

  /** Takes a part of the line as a term, after a quick look at it. */
  TermSlice term(int start, int stop, TermSlice into) throws InputException {
    boolean sound =
        start < stop
            && switch (bytes[start]) {
              case '<' -> bytes[stop - 1] == '>';
              case '"' -> find('"', start + 1, stop) < stop;
              case '_' -> true;
              default -> false;
            };
    if (!sound) {
      throw damaged();
    }
    return into.set(bytes, start, stop);
  }

  /** The error for a line that is not as it should be. */
  public InputException damaged() {
    return new InputException(
        part + ":" + (line - linesBeforePart) + ": damaged: not a line that belongs here");
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
