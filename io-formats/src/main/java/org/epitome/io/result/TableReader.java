package org.epitome.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.epitome.io.InputException;
import org.epitome.io.term.BlockIris;
import org.epitome.io.term.Vocabulary;

/**
 * Streams a TSV file of a result. A row that the caller does not look into costs next to nothing.
 */
public final class TableReader implements Closeable {
  /** What {@link #number} gives for an empty or missing cell. */
  public static final long ABSENT = -1;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final byte[] BLOCK_START = ("<" + Vocabulary.BLOCK_PREFIX).getBytes(UTF_8);

  private final InputStream in;
  private final String name;
  private byte[] bytes = new byte[1 << 18];
  private int start;
  private int end = -1;
  private int filled;
  private long line;

  /** Takes a table with a header, which is passed over. */
  public TableReader(InputStream in, String name) {
    this.in = in;
    this.name = name;
  }

  /** Moves to the next row, or returns false at the end. */
  public boolean next() throws IOException {
    return (line > 0 || nextLine()) && nextLine();
  }

  private boolean nextLine() throws IOException {
    start = end + 1;
    line++;
    while ((end = find('\n', start, filled)) == filled) {
      filled -= start;
      byte[] next = filled == bytes.length ? new byte[2 * filled] : bytes;
      System.arraycopy(bytes, start, next, 0, filled);
      bytes = next;
      start = 0;
      int count = in.readNBytes(bytes, filled, bytes.length - filled);
      if (count == 0) {
        if (filled > 0) {
          throw damaged();
        }
        end = -1;
        return false;
      }
      filled += count;
    }
    return true;
  }

  /** Looks at eight bytes at a time; gives {@code to} if the character is not there. */
  private int find(char wanted, int from, int to) {
    int at = from;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      long word = (long) WORDS.get(bytes, at) ^ ONES * wanted;
      long zeros = (word - ONES) & ~word & ONES << 7;
      if (zeros != 0) {
        return at + Long.numberOfTrailingZeros(zeros) / Byte.SIZE;
      }
    }
    while (at < to && bytes[at] != wanted) {
      at++;
    }
    return at;
  }

  /** A number that follows from the block that the row begins with; 0 for any other row. */
  public long blockKey() {
    boolean block =
        end - start > BlockIris.LENGTH
            && Arrays.equals(
                bytes, start, start + BLOCK_START.length, BLOCK_START, 0, BLOCK_START.length);
    return block ? (long) WORDS.get(bytes, start + BLOCK_START.length) : 0;
  }

  private int cellStart(int column) {
    int at = start;
    for (int i = 0; i < column && at <= end; i++) {
      at = find('\t', at, end) + 1;
    }
    return Math.min(at, end);
  }

  /** Empty if the row has no such cell. */
  public String text(int column) {
    int from = cellStart(column);
    return new String(bytes, from, find('\t', from, end) - from, UTF_8);
  }

  public long number(int column) throws InputException {
    int from = cellStart(column);
    long number = 0;
    int at = from;
    for (; at < end && bytes[at] != '\t'; at++) {
      if (bytes[at] < '0' || bytes[at] > '9') {
        throw damaged();
      }
      number = 10 * number + bytes[at] - '0';
    }
    return at == from ? ABSENT : number;
  }

  /** The error for a row that is not as it should be. */
  public InputException damaged() {
    return new InputException(name + ":" + line + ": damaged or cut short");
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
