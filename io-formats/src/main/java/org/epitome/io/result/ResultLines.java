package org.epitome.io.result;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.epitome.io.InputException;
import org.epitome.io.Parallel;
import org.epitome.io.storage.Location;
import org.epitome.io.term.TermSlice;

/** Reads the lines of a result file or its parts as bytes, since terms there are canonical. */
public final class ResultLines {
  private static final int BUFFER_BYTES = 1 << 16;
  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;

  /** Takes a line without its end, and says whether it is sound. */
  public interface Sink {
    boolean take(byte[] bytes, int from, int to) throws IOException;
  }

  private ResultLines() {}

  /** Reads a file that must have so many lines, according to the named file beside it. */
  public static void read(Location fileOrFolder, long expected, String manifest, Sink sink)
      throws IOException {
    long lines = 0;
    for (Location part : Parts.files(fileOrFolder)) {
      try (InputStream in = part.open()) {
        lines += readPart(part, in, sink);
      } catch (IOException e) {
        throw InputException.describe(part, e);
      }
    }
    if (lines != expected) {
      throw new InputException(
          "%s: damaged: it has %s lines, and %s calls for %s"
              .formatted(fileOrFolder, lines, manifest, expected));
    }
  }

  private static long readPart(Location part, InputStream in, Sink sink) throws IOException {
    byte[] buffer = new byte[BUFFER_BYTES];
    long lines = 0;
    int filled = 0;
    for (int read; (read = in.read(buffer, filled, buffer.length - filled)) > 0; ) {
      Parallel.checkInterrupt();
      filled += read;
      int from = 0;
      for (int end; (end = indexOf(buffer, from, filled, '\n')) >= 0; from = end + 1) {
        lines++;
        if (!sink.take(buffer, from, end > from && buffer[end - 1] == '\r' ? end - 1 : end)) {
          throw new InputException(part + ":" + lines + ": damaged: not a line that belongs here");
        }
      }
      filled -= from;
      System.arraycopy(buffer, from, buffer, 0, filled);
      buffer = filled == buffer.length ? Arrays.copyOf(buffer, 2 * filled) : buffer;
    }
    if (filled > 0) {
      throw new EOFException();
    }
    return lines;
  }

  /** Eight bytes as one number. */
  public static long word(byte[] bytes, int at) {
    return (long) WORD.get(bytes, at);
  }

  /** The first place of an ASCII character, or -1. Looks at eight bytes at a time. */
  public static int indexOf(byte[] bytes, int from, int to, char wanted) {
    int at = from;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      long word = word(bytes, at) ^ (ONES * wanted);
      long zeros = (word - ONES) & ~word & (ONES << 7);
      if (zeros != 0) {
        return at + Long.numberOfTrailingZeros(zeros) / Byte.SIZE;
      }
    }
    for (; at < to; at++) {
      if (bytes[at] == wanted) {
        return at;
      }
    }
    return -1;
  }

  /** Cuts a line of N-Triples into three slices. False if it is not as Epitome writes them. */
  public static boolean split(byte[] bytes, int from, int to, TermSlice[] triple) {
    int first = indexOf(bytes, from, to, ' ');
    int second = first <= from ? -1 : indexOf(bytes, first + 1, to, ' ');
    if (second < 0 || second + 4 >= to || bytes[to - 2] != ' ' || bytes[to - 1] != '.') {
      return false;
    }
    triple[0].set(bytes, from, first);
    triple[1].set(bytes, first + 1, second);
    triple[2].set(bytes, second + 1, to - 2);
    return isTerm(triple[0]) && triple[1].isIri() && isTerm(triple[2]);
  }

  /** A quick look at a slice that is not empty. */
  public static boolean isTerm(TermSlice term) {
    byte[] bytes = term.bytes();
    return switch (bytes[term.start()]) {
      case '<' -> bytes[term.end() - 1] == '>';
      case '"' -> indexOf(bytes, term.start() + 1, term.end(), '"') >= 0;
      case '_' -> true;
      default -> false;
    };
  }

  public static TermSlice[] newTriple() {
    return new TermSlice[] {new TermSlice(), new TermSlice(), new TermSlice()};
  }
}
