package org.epitome.io.rdf.scan;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.function.IntPredicate;
import org.epitome.io.term.Terms;

/**
 * Finds where runs of bytes end. A method takes a position and returns the one after the run. The
 * text must end in a line break, which stops each loop.
 */
public final class Spans {
  /** In place of a position: this is for RIOT to read, or to refuse. */
  public static final int UNUSUAL = -1;

  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long TOPS = ONES << 7;
  private static final long HTTP = 0x70747468;
  private static final boolean[] PLAIN_IN_IRI = asciiWhere(c -> !Terms.isEscapedInIri(c));
  private static final boolean[] PLAIN_IN_LITERAL =
      asciiWhere(c -> Terms.escapeInLiteral(c) == null);

  private Spans() {}

  /** A table by unsigned byte. */
  public static boolean[] asciiWhere(IntPredicate test) {
    boolean[] table = new boolean[256];
    for (int c = 0; c < 0x80; c++) {
      table[c] = test.test(c);
    }
    return table;
  }

  /** Passes over what stands for itself in a canonical IRI. */
  public static int inIri(byte[] text, int from) {
    int at = wordsInIri(text, from);
    for (int length; (length = plainLength(text, at, PLAIN_IN_IRI)) > 0; ) {
      at = wordsInIri(text, at + length);
    }
    return at;
  }

  /** Passes over what stands for itself in a canonical literal. */
  public static int inLiteral(byte[] text, int from) {
    int at = wordsInLiteral(text, from);
    for (int length; (length = plainLength(text, at, PLAIN_IN_LITERAL)) > 0; ) {
      at = wordsInLiteral(text, at + length);
    }
    return at;
  }

  /** Passes over a language tag from its at sign; unusual if it is not well formed. */
  public static int language(byte[] text, int from) {
    int at = from + 1;
    while (isLetter(text[at])) {
      at++;
    }
    if (at == from + 1) {
      return UNUSUAL;
    }
    while (text[at] == '-') {
      int subtag = ++at;
      while (isLetter(text[at]) || isDigit(text[at])) {
        at++;
      }
      if (at == subtag) {
        return UNUSUAL;
      }
    }
    return at;
  }

  /** The length of one of the table's ASCII characters or of well-formed UTF-8; else 0. */
  private static int plainLength(byte[] text, int at, boolean[] table) {
    return text[at] < 0 ? Utf8.sequenceLength(text, at) : table[text[at]] ? 1 : 0;
  }

  /**
   * Passes over bytes that are surely plain, eight at a time. It may stop early, at a plain byte
   * that resembles one that is not. Subtracting sets the top bit of the first ASCII byte below a
   * bound, and of none before it.
   */
  private static int wordsInIri(byte[] text, int from) {
    int at = from;
    for (; at <= text.length - Long.BYTES; at += Long.BYTES) {
      long word = (long) WORD.get(text, at);
      long paired = word | ONES * 2; // Makes '<' like '>', and '\\' like '^'.
      long suspects = word | (word - ONES * '#') | (word + ONES * (0x80 - '{'));
      suspects |= ((paired ^ ONES * '>') - ONES) | ((paired ^ ONES * '^') - ONES);
      suspects = (suspects | ((word ^ ONES * '`') - ONES)) & TOPS;
      if (suspects != 0) {
        return at + firstByte(suspects);
      }
    }
    return at;
  }

  private static int wordsInLiteral(byte[] text, int from) {
    int at = from;
    for (; at <= text.length - Long.BYTES; at += Long.BYTES) {
      long word = (long) WORD.get(text, at);
      long suspects = word | (word - ONES * ' ') | (word + ONES); // The last finds 0x7f.
      suspects = (suspects | ((word ^ ONES * '"') - ONES) | ((word ^ ONES * '\\') - ONES)) & TOPS;
      if (suspects != 0) {
        return at + firstByte(suspects);
      }
    }
    return at;
  }

  /**
   * The index of the first byte whose top bit is set. Only the optimizing compiler counts zeros
   * quickly.
   */
  private static int firstByte(long tops) {
    return (int) ((((tops & -tops) >>> 7) * 0x0001020304050607L) >>> 56);
  }

  /** Whether the IRI that begins at a position is absolute. */
  public static boolean hasScheme(byte[] text, int from) {
    if (from <= text.length - Long.BYTES) {
      long word = (long) WORD.get(text, from);
      if (word << 24 == (HTTP | (long) ':' << 32) << 24
          || word << 16 == (HTTP | (long) 's' << 32 | (long) ':' << 40) << 16) {
        return true;
      }
    }
    int at = from;
    while (isInScheme(text[at])) {
      at++;
    }
    return isLetter(text[from]) && text[at] == ':';
  }

  private static boolean isInScheme(int c) {
    return isLetter(c) || isDigit(c) || c == '+' || c == '-' || c == '.';
  }

  public static boolean isLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  public static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }
}
