package org.epitome.io.unpack;

import java.io.EOFException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads bits, the highest of each byte first. */
final class Bits {
  /** How many bytes an array must have after its last bit. */
  static final int MARGIN = 16;

  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  final byte[] bytes;
  final int end;
  int position;

  /** Takes positions in bits. */
  Bits(byte[] bytes, int position, int end) {
    this.bytes = bytes;
    this.position = position;
    this.end = end;
  }

  /** At least 57 bits from a position on, at the top of the word. */
  static long at(byte[] bytes, int position) {
    return (long) WORD.get(bytes, position >>> 3) << (position & 7);
  }

  /** The next bits, at most 57. */
  long read(int count) throws EOFException {
    if (count > end - position) {
      throw new EOFException();
    }
    long value = at(bytes, position) >>> (64 - count);
    position += count;
    return value;
  }

  boolean readFlag() throws EOFException {
    return read(1) != 0;
  }
}
