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
    return plain(text, from, PLAIN_IN_IRI);
  }

  /** Passes over what stands for itself in a canonical literal. */
  public static int inLiteral(byte[] text, int from) {
    return plain(text, from, PLAIN_IN_LITERAL);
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

  /** Passes over the table's ASCII characters and well-formed UTF-8; never unusual. */
  private static int plain(byte[] text, int from, boolean[] table) {
    int at = from;
    while (true) {
      while (at + Long.BYTES <= text.length) {
        int unplain = firstUnplain((long) WORD.get(text, at), table);
        at += unplain;
        if (unplain < Long.BYTES) {
          break;
        }
      }
      while (table[text[at] & 0xff]) {
        at++;
      }
      int length = text[at] < 0 ? Utf8.sequenceLength(text, at) : 0;
      if (length == 0) {
        return at;
      }
      at += length;
    }
  }

  /**
   * Up to which of eight bytes all are surely plain, found without a branch for each. It may stop
   * early, at a plain byte that resembles one that is not.
   */
  private static int firstUnplain(long word, boolean[] table) {
    long suspects = word | below(word, table == PLAIN_IN_IRI ? '!' : ' ');
    suspects |= below(word ^ (ONES * '"'), 1) | below(word ^ (ONES * '\\'), 1);
    if (table == PLAIN_IN_IRI) {
      suspects |= below((word | ONES * 2) ^ (ONES * '>'), 1); // And '<'.
      suspects |= below(word ^ (ONES * '^'), 1) | below(word ^ (ONES * '`'), 1);
      suspects |= word + ONES * (0x80 - '{');
    } else {
      suspects |= word + ONES; // The delete character.
    }
    return Long.numberOfTrailingZeros(suspects & (ONES * 0x80)) >>> 3;
  }

  /** Sets the top bit of the first ASCII byte below a bound, and of none before it. */
  private static long below(long word, int bound) {
    return (word - ONES * bound) & ~word;
  }

  /** Whether the IRI that begins at a position is absolute. */
  public static boolean hasScheme(byte[] text, int from) {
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
