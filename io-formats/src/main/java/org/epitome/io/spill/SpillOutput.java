package org.epitome.io.spill;

import java.io.IOException;
import java.io.OutputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Writes numbers and arrays to a {@link Lane}, for a {@link SpillInput}. Arrays go in runs, and a
 * run as its least number and the distances from that, in as few whole bytes as the greatest needs.
 * That is nearly as quick as copying, and leaves a third of most arrays.
 */
public final class SpillOutput extends OutputStream {
  static final VarHandle INT =
      MethodHandles.byteArrayViewVarHandle(int[].class, ByteOrder.LITTLE_ENDIAN);
  static final VarHandle LONG =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  static final int RUN = 512;

  /** A number is moved whole, however few of its bytes count, so buffers are so much longer. */
  static final int SLACK = Long.BYTES;

  private static final int EXTENT_BYTES = 1 << 18;

  private final Lane lane;
  private final List<Lane.Extent> extents = new ArrayList<>();
  private byte[] buffer = new byte[256];
  private int used;

  public SpillOutput(Lane lane) {
    this.lane = lane;
  }

  public void writeInt(int value) throws IOException {
    int at = reserve(Integer.BYTES);
    INT.set(buffer, at, value);
  }

  public void writeLong(long value) throws IOException {
    int at = reserve(Long.BYTES);
    LONG.set(buffer, at, value);
  }

  /** Writes the lowest 16 bits. */
  public void writeShort(int value) throws IOException {
    int at = reserve(Short.BYTES);
    INT.set(buffer, at, value);
  }

  public void writeInts(int[] values) throws IOException {
    writeInts(values, 0, values.length);
  }

  /** Writes {@code values[from..to)} as an array of its own. */
  public void writeInts(int[] values, int from, int to) throws IOException {
    writeInt(to - from);
    for (int first = from, end; first < to; first = end) {
      end = first + Math.min(RUN, to - first);
      writeRun(values, first, end);
    }
  }

  private void writeRun(int[] values, int from, int to) throws IOException {
    int least = values[from];
    int most = least;
    for (int i = from; i < to; i++) {
      least = Math.min(least, values[i]);
      most = Math.max(most, values[i]);
    }
    int width = (39 - Integer.numberOfLeadingZeros(most - least)) / 8;
    int at = reserve(1 + Integer.BYTES + width * (to - from));
    byte[] bytes = buffer;
    bytes[at] = (byte) width;
    INT.set(bytes, at + 1, least);
    at += 1 + Integer.BYTES;
    for (int i = from; i < to; i++, at += width) {
      INT.set(bytes, at, values[i] - least);
    }
  }

  public void writeLongs(long[] values) throws IOException {
    writeInt(values.length);
    for (int first = 0, end; first < values.length; first = end) {
      end = first + Math.min(RUN, values.length - first);
      writeRun(values, first, end);
    }
  }

  private void writeRun(long[] values, int from, int to) throws IOException {
    long least = values[from];
    long most = least;
    for (int i = from; i < to; i++) {
      least = Math.min(least, values[i]);
      most = Math.max(most, values[i]);
    }
    int width = (71 - Long.numberOfLeadingZeros(most - least)) / 8;
    int at = reserve(1 + Long.BYTES + width * (to - from));
    byte[] bytes = buffer;
    bytes[at] = (byte) width;
    LONG.set(bytes, at + 1, least);
    at += 1 + Long.BYTES;
    for (int i = from; i < to; i++, at += width) {
      LONG.set(bytes, at, values[i] - least);
    }
  }

  @Override
  public void write(int value) throws IOException {
    int at = reserve(1);
    buffer[at] = (byte) value;
  }

  @Override
  public void write(byte[] bytes, int from, int length) throws IOException {
    for (int done = 0, count; done < length; done += count) {
      count = Math.min(length - done, EXTENT_BYTES / 4);
      int at = reserve(count);
      System.arraycopy(bytes, from + done, buffer, at, count);
    }
  }

  /** Ends what was written so far. The output can then be used again. */
  public Parked finish() throws IOException {
    endExtent();
    Parked parked = extents.isEmpty() ? Parked.EMPTY : new Parked(List.copyOf(extents));
    extents.clear();
    return parked;
  }

  // A number or a run never straddles two extents.
  private int reserve(int length) throws IOException {
    if (used + length + SLACK > buffer.length) {
      makeRoom(length + SLACK);
    }
    used += length;
    return used - length;
  }

  private void makeRoom(int length) throws IOException {
    if (used + length > EXTENT_BYTES) {
      endExtent();
    }
    if (used + length > buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.min(EXTENT_BYTES, 4 * (used + length)));
    }
  }

  private void endExtent() throws IOException {
    if (used > 0) {
      extents.add(lane.append(buffer, used));
      used = 0;
    }
  }
}
