package org.epitome.io.rdf.lines;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.epitome.io.rdf.BlankNodeScope;
import org.epitome.io.rdf.Syntax;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.Terms;
import org.epitome.io.term.Vocabulary;

/**
 * The fast path: reads an ordinary N-Triples or N-Quads line straight from its bytes. It gives up
 * on anything unusual or wrong, and RIOT then decides; so it need not know the whole grammar, only
 * never to accept a line with a meaning other than RIOT's.
 *
 * <p>Every method takes a position and returns the one after what it read, or {@link #UNUSUAL}. The
 * text must end in a line break, which stops each loop.
 */
final class LineScanner {
  static final int UNUSUAL = -1;

  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final byte[] STRING_TYPE = Vocabulary.XSD_STRING.getBytes(UTF_8);
  private static final boolean[] PLAIN_IN_IRI = asciiWhere(c -> !Terms.isEscapedInIri(c));
  private static final boolean[] PLAIN_IN_LITERAL =
      asciiWhere(c -> Terms.escapeInLiteral(c) == null);

  final TermSlice subject = new TermSlice();
  final TermSlice property = new TermSlice();
  final TermSlice object = new TermSlice();
  final TermSlice graph = new TermSlice();

  /** Whether the last statement named a graph. */
  boolean hasGraph;

  private final TermRewriter[] rewriters = {
    new TermRewriter(), new TermRewriter(), new TermRewriter(), new TermRewriter()
  };
  private final boolean quads;
  private final byte[] blankPrefix;

  LineScanner(Syntax syntax, BlankNodeScope scope) {
    this.quads = syntax == Syntax.N_QUADS;
    this.blankPrefix = ("_:" + scope.labelled()).getBytes(UTF_8);
  }

  private static boolean[] asciiWhere(IntPredicate test) {
    boolean[] table = new boolean[256];
    for (int c = 0; c < 0x80; c++) {
      table[c] = test.test(c);
    }
    return table;
  }

  /** Reads a statement into the slices and returns the position of its line break. */
  int statement(byte[] text, int from) {
    int at = resource(text, from, subject, rewriters[0]);
    if (at == UNUSUAL || (at = iri(text, blanks(text, at), property, rewriters[1])) == UNUSUAL) {
      return UNUSUAL;
    }
    at = blanks(text, at);
    at = text[at] == '"' ? literal(text, at) : resource(text, at, object, rewriters[2]);
    if (at == UNUSUAL) {
      return UNUSUAL;
    }
    at = blanks(text, at);
    hasGraph = quads && text[at] != '.';
    if (hasGraph) {
      if ((at = resource(text, at, graph, rewriters[3])) == UNUSUAL) {
        return UNUSUAL;
      }
      at = blanks(text, at);
    }
    if (text[at] != '.') {
      return UNUSUAL;
    }
    at = blanks(text, at + 1);
    return isLineBreak(text[at]) ? at : UNUSUAL;
  }

  static boolean isLineBreak(byte b) {
    return b == '\n' || b == '\r';
  }

  static int blanks(byte[] text, int from) {
    int at = from;
    while (text[at] == ' ' || text[at] == '\t') {
      at++;
    }
    return at;
  }

  private int resource(byte[] text, int from, TermSlice into, TermRewriter rewriter) {
    if (text[from] != '_') {
      return iri(text, from, into, rewriter);
    }
    if (text[from + 1] != ':' || text[from + 2] == '-') {
      return UNUSUAL;
    }
    int at = from + 2;
    while (BlankNodeScope.isPlain(text[at])) {
      at++;
    }
    if (at == from + 2 || (text[at] != ' ' && text[at] != '\t')) {
      return UNUSUAL;
    }
    rewriter.clear().copy(blankPrefix, 0, blankPrefix.length).copy(text, from + 2, at).show(into);
    return at;
  }

  private static int iri(byte[] text, int from, TermSlice into, TermRewriter rewriter) {
    if (text[from] != '<' || !hasScheme(text, from + 1)) {
      return UNUSUAL;
    }
    int at = plain(text, from + 1, PLAIN_IN_IRI);
    if (text[at] == '>') {
      into.set(text, from, at + 1);
      return at + 1;
    }
    rewriter.clear().copy(text, from, at);
    while (text[at] == '\\') {
      int c = TermRewriter.unicodeEscape(text, at);
      if (c == UNUSUAL || Terms.isEscapedInIri(c)) {
        return UNUSUAL;
      }
      int next = at + TermRewriter.escapeLength(text, at);
      at = plain(text, next, PLAIN_IN_IRI);
      rewriter.character(c).copy(text, next, at);
    }
    if (text[at] != '>') {
      return UNUSUAL;
    }
    rewriter.copy(text, at, at + 1).show(into);
    return at + 1;
  }

  private int literal(byte[] text, int from) {
    TermRewriter rewriter = rewriters[2].clear();
    int copied = from;
    int at = plain(text, from + 1, PLAIN_IN_LITERAL);
    while (text[at] == '\\') {
      if ("\"\\nrtbf".indexOf(text[at + 1]) >= 0) {
        at += 2;
      } else {
        int c = TermRewriter.unicodeEscape(text, at);
        if (c == UNUSUAL) {
          return UNUSUAL;
        }
        rewriter.copy(text, copied, at).inLiteral(c);
        at += TermRewriter.escapeLength(text, at);
        copied = at;
      }
      at = plain(text, at, PLAIN_IN_LITERAL);
    }
    if (text[at++] != '"') {
      return UNUSUAL;
    }
    int end = text[at] == '@' ? language(text, at) : text[at] == '^' ? datatype(text, at) : at;
    if (end == UNUSUAL) {
      return UNUSUAL;
    }
    int kept = isStringType(text, at, end) ? at : end;
    if (text[at] == '@' && hasUpperCase(text, at, end)) {
      rewriter.copy(text, copied, at).lowerCase(text, at, end).show(object);
    } else if (copied == from) {
      object.set(text, from, kept);
    } else {
      rewriter.copy(text, copied, kept).show(object);
    }
    return end;
  }

  private static int language(byte[] text, int from) {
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

  private static int datatype(byte[] text, int from) {
    if (text[from + 1] != '^' || text[from + 2] != '<' || !hasScheme(text, from + 3)) {
      return UNUSUAL;
    }
    int at = plain(text, from + 3, PLAIN_IN_IRI);
    return text[at] == '>' ? at + 1 : UNUSUAL;
  }

  private static boolean isStringType(byte[] text, int from, int to) {
    return to - from == STRING_TYPE.length + 2
        && Arrays.equals(text, from + 2, to, STRING_TYPE, 0, STRING_TYPE.length);
  }

  private static boolean hasUpperCase(byte[] text, int from, int to) {
    for (int at = from; at < to; at++) {
      if (text[at] >= 'A' && text[at] <= 'Z') {
        return true;
      }
    }
    return false;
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

  private static boolean hasScheme(byte[] text, int from) {
    int at = from;
    while (isInScheme(text[at])) {
      at++;
    }
    return isLetter(text[from]) && text[at] == ':';
  }

  private static boolean isInScheme(int c) {
    return isLetter(c) || isDigit(c) || c == '+' || c == '-' || c == '.';
  }

  private static boolean isLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  private static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }
}
