package org.epitome.io.spill;

import static org.epitome.io.spill.SpillOutput.INT;
import static org.epitome.io.spill.SpillOutput.LONG;
import static org.epitome.io.spill.SpillOutput.RUN;

import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;
import java.util.List;

/** Reads what a {@link SpillOutput} wrote, by the same calls in the same order. */
public final class SpillInput extends InputStream {
  private final Iterator<Lane.Extent> extents;
  private final byte[] buffer;
  private int position;
  private int limit;

  SpillInput(List<Lane.Extent> extents) {
    int longest = 0;
    for (Lane.Extent extent : extents) {
      longest = Math.max(longest, extent.length());
    }
    this.extents = extents.iterator();
    this.buffer = new byte[longest + SpillOutput.SLACK];
  }

  public boolean hasMore() {
    return position < limit || extents.hasNext();
  }

  public int readInt() throws IOException {
    return (int) INT.get(buffer, advance(Integer.BYTES));
  }

  public long readLong() throws IOException {
    return (long) LONG.get(buffer, advance(Long.BYTES));
  }

  /** Reads 16 bits as a number that is not negative. */
  public int readShort() throws IOException {
    return (int) INT.get(buffer, advance(Short.BYTES)) & 0xffff;
  }

  public int[] readInts() throws IOException {
    int[] values = new int[readInt()];
    for (int first = 0, end; first < values.length; first = end) {
      end = first + Math.min(RUN, values.length - first);
      readRun(values, first, end);
    }
    return values;
  }

  private void readRun(int[] values, int from, int to) throws IOException {
    byte[] bytes = buffer;
    int width = bytes[advance(1)];
    int least = readInt();
    int mask = (int) ((1L << (8 * width)) - 1);
    int at = position;
    for (int i = from; i < to; i++, at += width) {
      values[i] = least + ((int) INT.get(bytes, at) & mask);
    }
    position = at;
  }

  public long[] readLongs() throws IOException {
    long[] values = new long[readInt()];
    for (int first = 0, end; first < values.length; first = end) {
      end = first + Math.min(RUN, values.length - first);
      readRun(values, first, end);
    }
    return values;
  }

  private void readRun(long[] values, int from, int to) throws IOException {
    byte[] bytes = buffer;
    int width = bytes[advance(1)];
    long least = readLong();
    long mask = width == Long.BYTES ? -1 : (1L << (8 * width)) - 1;
    int at = position;
    for (int i = from; i < to; i++, at += width) {
      values[i] = least + ((long) LONG.get(bytes, at) & mask);
    }
    position = at;
  }

  @Override
  public int read() throws IOException {
    return hasMore() ? buffer[advance(1)] & 0xff : -1;
  }

  @Override
  public int read(byte[] into, int from, int length) throws IOException {
    if (!hasMore()) {
      return length == 0 ? 0 : -1;
    }
    int at = advance(0);
    int count = Math.min(length, limit - at);
    System.arraycopy(buffer, at, into, from, count);
    position += count;
    return count;
  }

  private int advance(int length) throws IOException {
    if (position == limit) {
      nextExtent();
    }
    position += length;
    return position - length;
  }

  private void nextExtent() throws IOException {
    Lane.Extent next = extents.next();
    next.read(buffer);
    position = 0;
    limit = next.length();
  }
}
