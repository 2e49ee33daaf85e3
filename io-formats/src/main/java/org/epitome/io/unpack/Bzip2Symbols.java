package org.epitome.io.unpack;

import java.io.EOFException;
import java.io.IOException;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Undoes the Huffman codes, the runs of zeros and the move-to-front coding of a bzip2 block. */
final class Bzip2Symbols {
  static final int LARGEST_BLOCK = 900_000;

  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final int GROUP = 50;
  private static final int LONGEST_CODE = 20;
  private static final int QUICK_BITS = 10;
  private static final int LENGTH_BITS = 5;

  /** The last column of the block's sorted rotations. */
  final byte[] column = new byte[LARGEST_BLOCK + 2 * Long.BYTES];

  /** How often each byte is in it. */
  final int[] counts = new int[256];

  private final byte[] recent = new byte[256];
  private int size;
  private int run;
  private int runWeight;

  /** The bits are no bzip2. */
  static final class Damage extends IOException {
    private static final long serialVersionUID = 1L;

    private Damage() {
      super("the bzip2 data is damaged");
    }
  }

  static Damage damaged() {
    return new Damage();
  }

  /** Reads from the map of used bytes to the end of a block, and returns the column's length. */
  int read(Bits in) throws IOException {
    int endSymbol = readUsedBytes(in) + 1;
    Code[] codes = new Code[(int) in.read(3)];
    if (codes.length < 2 || codes.length > 6) {
      throw damaged();
    }
    byte[] selectors = readSelectors(in, codes.length);
    for (int i = 0; i < codes.length; i++) {
      codes[i] = new Code(in, endSymbol + 1);
    }
    Arrays.fill(counts, 0);
    size = 0;
    run = 0;
    runWeight = 1;
    for (byte selector : selectors) {
      if (!readGroup(in, codes[selector], endSymbol)) {
        return size;
      }
    }
    throw damaged();
  }

  private int readUsedBytes(Bits in) throws IOException {
    int used = 0;
    long rows = in.read(16);
    for (int row = 0; row < 16; row++) {
      long cells = (rows << row & 0x8000) == 0 ? 0 : in.read(16);
      for (int cell = 0; cell < 16; cell++) {
        if ((cells << cell & 0x8000) != 0) {
          recent[used++] = (byte) (16 * row + cell);
        }
      }
    }
    if (used == 0) {
      throw damaged();
    }
    return used;
  }

  private static byte[] readSelectors(Bits in, int codes) throws IOException {
    byte[] selectors = new byte[(int) in.read(15)];
    byte[] order = {0, 1, 2, 3, 4, 5};
    for (int i = 0; i < selectors.length; i++) {
      int rank = 0;
      while (in.readFlag()) {
        if (++rank == codes) {
          throw damaged();
        }
      }
      selectors[i] = order[rank];
      for (; rank > 0; rank--) {
        order[rank] = order[rank - 1];
      }
      order[0] = selectors[i];
    }
    return selectors;
  }

  /** Returns whether the block goes on after the symbols that share one code. */
  private boolean readGroup(Bits in, Code code, int endSymbol) throws IOException {
    int position = in.position;
    for (int i = 0; i < GROUP; i++) {
      int entry = code.decode(Bits.at(in.bytes, position));
      position += entry & ((1 << LENGTH_BITS) - 1);
      if (position > in.end) {
        throw new EOFException();
      }
      int symbol = entry >>> LENGTH_BITS;
      if (symbol < 2) {
        run += runWeight << symbol;
        runWeight <<= 1;
        if (run > LARGEST_BLOCK) {
          throw damaged();
        }
      } else {
        endRun();
        if (symbol == endSymbol) {
          in.position = position;
          return false;
        }
        moveToFront(symbol - 1);
        run = 1;
      }
    }
    in.position = position;
    return true;
  }

  /** Writes the front byte as often as it was named, by its own symbol and by the zeros after. */
  private void endRun() throws IOException {
    int end = size + run;
    if (end > LARGEST_BLOCK) {
      throw damaged();
    }
    int value = recent[0] & 0xff;
    long word = value * ONES;
    WORD.set(column, size, word);
    for (int at = size + Long.BYTES; at < end; at += Long.BYTES) {
      WORD.set(column, at, word);
    }
    counts[value] += run;
    size = end;
    runWeight = 1;
  }

  private void moveToFront(int rank) {
    long moved = recent[rank] & 0xff;
    int last = rank & -Long.BYTES;
    for (int at = 0; at < last; at += Long.BYTES) {
      long word = (long) WORD.get(recent, at);
      WORD.set(recent, at, word << 8 | moved);
      moved = word >>> 56;
    }
    long word = (long) WORD.get(recent, last);
    long kept = -256L << (8 * (rank - last));
    WORD.set(recent, last, (word & kept) | ((word << 8 | moved) & ~kept));
  }

  /** A canonical Huffman code. An entry is a symbol above the length of its code. */
  private static final class Code {
    private final char[] quick = new char[1 << QUICK_BITS];

    /** For each length, the first code that is longer, as a number of 20 bits. */
    private final int[] limits = new int[LONGEST_CODE + 1];

    private final int[] shorter = new int[LONGEST_CODE + 1];
    private final int[] symbols;

    Code(Bits in, int count) throws IOException {
      int[] lengths = readLengths(in, count);
      symbols = new int[count];
      int next = 0;
      int placed = 0;
      for (int length = 1; length <= LONGEST_CODE; length++) {
        shorter[length] = placed;
        int step = 1 << (LONGEST_CODE - length);
        for (int symbol = 0; symbol < count && next < 1 << LONGEST_CODE; symbol++) {
          if (lengths[symbol] == length) {
            symbols[placed++] = symbol;
            if (length <= QUICK_BITS) {
              int shift = LONGEST_CODE - QUICK_BITS;
              char entry = (char) (symbol << LENGTH_BITS | length);
              Arrays.fill(quick, next >>> shift, (next + step) >>> shift, entry);
            }
            next += step;
          }
        }
        limits[length] = next;
      }
    }

    private static int[] readLengths(Bits in, int count) throws IOException {
      int[] lengths = new int[count];
      int length = (int) in.read(5);
      for (int symbol = 0; symbol < count; symbol++) {
        while (in.readFlag()) {
          length += in.readFlag() ? -1 : 1;
        }
        if (length < 1 || length > LONGEST_CODE) {
          throw damaged();
        }
        lengths[symbol] = length;
      }
      return lengths;
    }

    int decode(long bits) throws IOException {
      int entry = quick[(int) (bits >>> (64 - QUICK_BITS))];
      return entry != 0 ? entry : decodeLong((int) (bits >>> (64 - LONGEST_CODE)));
    }

    private int decodeLong(int bits) throws IOException {
      for (int length = QUICK_BITS + 1; length <= LONGEST_CODE; length++) {
        if (bits < limits[length]) {
          int index = (bits - limits[length - 1]) >>> (LONGEST_CODE - length);
          return symbols[shorter[length] + index] << LENGTH_BITS | length;
        }
      }
      throw damaged();
    }
  }
}
