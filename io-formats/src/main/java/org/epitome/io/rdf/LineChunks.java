package org.epitome.io.rdf;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.epitome.io.InputException;
import org.jspecify.annotations.Nullable;

/** Hands out one line-based file to several threads, in chunks of whole lines. */
final class LineChunks implements Closeable {
  private static final byte[] BYTE_ORDER_MARK = {(byte) 0xef, (byte) 0xbb, (byte) 0xbf};

  /** A thread's reusable buffer, and which chunk it holds. */
  static final class Chunk {
    byte[] text;
    int from;
    int to;
    int number;

    Chunk(int size) {
      text = new byte[size];
    }
  }

  private final RdfFile file;
  private final IntArrayList lineCounts = new IntArrayList();
  private @Nullable InputStream in;
  private byte[] carried = new byte[0];
  private boolean ended;
  private @Nullable SyntaxException firstError;
  private int firstErrorChunk = Integer.MAX_VALUE;

  LineChunks(RdfFile file) {
    this.file = file;
  }

  /** Fills the chunk with the next lines, or returns false at the end. */
  synchronized boolean next(Chunk chunk) throws IOException {
    if (ended) {
      return false;
    }
    if (in == null) {
      in = file.open();
    }
    ended = true; // Stays so if reading fails.
    int filled = carried.length;
    chunk.text = ByteArrays.grow(chunk.text, filled + 2, 0);
    System.arraycopy(carried, 0, chunk.text, 0, filled);
    while (true) {
      filled += in.readNBytes(chunk.text, filled, chunk.text.length - filled);
      if (filled < chunk.text.length) {
        chunk.text[filled] = '\n';
        chunk.to = filled + 1;
        close();
        break;
      }
      chunk.to = afterLastLine(chunk.text);
      if (chunk.to > 0) {
        carried = Arrays.copyOfRange(chunk.text, chunk.to, filled);
        ended = false;
        break;
      }
      chunk.text = Arrays.copyOf(chunk.text, Math.multiplyExact(filled, 2));
    }
    chunk.number = lineCounts.size();
    lineCounts.add(0);
    boolean marked =
        chunk.number == 0 && chunk.to > 3 && Arrays.equals(chunk.text, 0, 3, BYTE_ORDER_MARK, 0, 3);
    chunk.from = marked ? 3 : 0;
    return true;
  }

  // A carriage return in the very last place may be half of a line break, so it waits.
  private static int afterLastLine(byte[] text) {
    int end = text[text.length - 1] == '\r' ? text.length - 1 : text.length;
    while (end > 0 && !LineScanner.isLineBreak(text[end - 1])) {
      end--;
    }
    return end;
  }

  synchronized void parsed(Chunk chunk, int lines) {
    lineCounts.set(chunk.number, lines);
  }

  synchronized void failed(Chunk chunk, SyntaxException error) {
    if (chunk.number < firstErrorChunk) {
      firstErrorChunk = chunk.number;
      firstError = error;
    }
  }

  /** Throws the file's first syntax error, once no chunk is being parsed. */
  synchronized void throwFirstError() throws InputException {
    if (firstError != null) {
      long linesBefore = lineCounts.intStream().limit(firstErrorChunk).asLongStream().sum();
      throw firstError.in(file.location(), linesBefore);
    }
  }

  @Override
  public synchronized void close() throws IOException {
    ended = true;
    if (in != null) {
      in.close();
      in = null;
    }
  }
}
