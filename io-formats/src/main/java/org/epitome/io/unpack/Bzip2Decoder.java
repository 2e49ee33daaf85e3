package org.epitome.io.unpack;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.zip.CRC32;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;

/**
 * Unpacks one block of bzip2 at a time, from any bit. Commons Compress reads whole streams only,
 * and takes several times as long.
 */
final class Bzip2Decoder {
  static final long BLOCK_MAGIC = 0x314159265359L;
  static final long END_MAGIC = 0x177245385090L;
  static final int MAGIC_BITS = 48;

  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;

  /** A block's text, which has the checksum. */
  record Block(Unpacked text, int checksum) {}

  private final Bzip2Symbols symbols = new Bzip2Symbols();
  private final Rotations rotations = new Rotations();
  private final byte[] mirrored = new byte[1 << 13];

  /** Reads the block that begins, with its magic number, at the position of the bits. */
  Block read(Bits in) throws IOException {
    int start = in.position;
    if (in.read(MAGIC_BITS) != BLOCK_MAGIC) {
      throw Bzip2Symbols.damaged();
    }
    int checksum = (int) in.read(32);
    boolean randomised = in.readFlag();
    int textRow = (int) in.read(24);
    int size = symbols.read(in);
    if (textRow >= size) {
      throw Bzip2Symbols.damaged();
    }
    if (randomised) {
      return new Block(byLibrary(new Bits(in.bytes, start, in.position), checksum), checksum);
    }
    rotations.restore(symbols.column, size, symbols.counts, textRow);
    Unpacked text = expandRuns(symbols.column, size);
    if (checksumOf(text) != checksum) {
      throw Bzip2Symbols.damaged();
    }
    return new Block(text, checksum);
  }

  /** Four equal bytes are followed by the number of further ones. */
  private static Unpacked expandRuns(byte[] packed, int size) {
    byte[] text = new byte[size + size / 4 + 512];
    int length = 0;
    for (int at = 0; at < size; ) {
      int count = Math.min(size, nextRun(packed, at, size) + 4);
      int more = count < size ? packed[count] & 0xff : 0;
      if (length + count - at + more > text.length) {
        text = Arrays.copyOf(text, length + more + 2 * (size - at) + length / 2);
      }
      System.arraycopy(packed, at, text, length, count - at);
      length += count - at;
      for (int end = length + more; length < end; length++) {
        text[length] = packed[count - 1];
      }
      at = count + 1;
    }
    return new Unpacked(text, length);
  }

  /** Where four equal bytes begin; or a position at or near the end, if nowhere. */
  private static int nextRun(byte[] packed, int from, int size) {
    for (int at = from; at < size; at += 5) {
      long word = (long) WORD.get(packed, at);
      long steps = word ^ (word >>> 8);
      long uneven = steps | steps >>> 8 | steps >>> 16 | -1L << 40;
      long even = (uneven - ONES) & ~uneven & (ONES << 7);
      if (even != 0) {
        return at + (Long.numberOfTrailingZeros(even) >>> 3);
      }
    }
    return size;
  }

  /**
   * The checksum of bzip2 is that of gzip, which the processor computes, with all bits mirrored.
   */
  private int checksumOf(Unpacked text) {
    CRC32 checksum = new CRC32();
    for (int at = 0; at < text.length(); at += mirrored.length) {
      int length = Math.min(mirrored.length, text.length() - at);
      System.arraycopy(text.bytes(), at, mirrored, 0, length);
      mirror(length);
      checksum.update(mirrored, 0, length);
    }
    return Integer.reverse((int) checksum.getValue());
  }

  private void mirror(int length) {
    for (int at = 0; at < length; at += Long.BYTES) {
      long word = (long) WORD.get(mirrored, at);
      word = (word & ONES * 0x55) << 1 | (word >>> 1 & ONES * 0x55);
      word = (word & ONES * 0x33) << 2 | (word >>> 2 & ONES * 0x33);
      WORD.set(mirrored, at, (word & ONES * 0x0f) << 4 | (word >>> 4 & ONES * 0x0f));
    }
  }

  /** Old compressors, Hadoop's among them, scramble some blocks. Such a one is made a stream. */
  private static Unpacked byLibrary(Bits block, int checksum) throws IOException {
    byte[] stream = new byte[(block.end - block.position) / 8 + 16];
    int at = put(stream, 0, 0x425a6839, 32); // BZh9
    while (block.position < block.end) {
      at = put(stream, at, block.read(1), 1);
    }
    put(stream, put(stream, at, END_MAGIC, MAGIC_BITS), checksum, 32);
    try (InputStream in = new BZip2CompressorInputStream(new ByteArrayInputStream(stream))) {
      byte[] text = in.readAllBytes();
      return new Unpacked(text, text.length);
    }
  }

  private static int put(byte[] bytes, int position, long value, int count) {
    for (int i = 0; i < count; i++) {
      int at = position + i;
      bytes[at >>> 3] |= (byte) ((value >>> (count - 1 - i) & 1) << (7 - (at & 7)));
    }
    return position + count;
  }
}
