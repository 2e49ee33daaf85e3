package org.epitome.io.term;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Writes the IRI of a block, angle brackets included, from the hash that names it. */
public final class BlockIris {
  private static final byte[] START = ("<" + Vocabulary.BLOCK_PREFIX).getBytes(UTF_8);
  private static final VarHandle DIGITS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  /** The length of every such IRI, in bytes. */
  public static final int LENGTH = START.length + 33;

  private BlockIris() {}

  public static byte[] newBuffer() {
    return new byte[LENGTH];
  }

  public static void write(long high, long low, byte[] buffer, int from) {
    System.arraycopy(START, 0, buffer, from, START.length);
    int at = from + START.length;
    DIGITS.set(buffer, at, hexDigits(high >>> 32));
    DIGITS.set(buffer, at + 8, hexDigits(high & 0xffffffffL));
    DIGITS.set(buffer, at + 16, hexDigits(low >>> 32));
    DIGITS.set(buffer, at + 24, hexDigits(low & 0xffffffffL));
    buffer[at + 32] = '>';
  }

  /**
   * For text that begins with a block's IRI, a number that follows from it and is seldom that of
   * another block. For any other text 0.
   */
  public static long key(byte[] text, int from, int to) {
    boolean block =
        to - from >= LENGTH
            && text[from + LENGTH - 1] == '>'
            && Arrays.equals(text, from, from + START.length, START, 0, START.length);
    return block ? (long) DIGITS.get(text, from + START.length) : 0;
  }

  public static long key(String term) {
    byte[] text = term.getBytes(UTF_8);
    return key(text, 0, text.length);
  }

  /** Whether a term has the form of a block's IRI. */
  public static boolean isBlock(String term) {
    return term.length() == LENGTH && term.startsWith(Vocabulary.BLOCK_PREFIX, 1);
  }

  /** Spreads 32 bits over eight bytes, four bits each, and makes each byte its digit. */
  private static long hexDigits(long bits) {
    long spread = (bits | bits << 16) & 0x0000ffff0000ffffL;
    spread = (spread | spread << 8) & 0x00ff00ff00ff00ffL;
    spread = (spread | spread << 4) & 0x0f0f0f0f0f0f0f0fL;
    long letters = ((spread + 0x0606060606060606L) >>> 4) & 0x0101010101010101L;
    return spread + 0x3030303030303030L + letters * ('a' - '0' - 10);
  }
}
