package org.epitome.io.rdf.turtle;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.epitome.io.rdf.scan.Spans.UNUSUAL;

import java.util.HexFormat;
import org.apache.jena.riot.system.RiotChars;
import org.epitome.io.rdf.BlankNodeScope;
import org.epitome.io.rdf.Iris;
import org.epitome.io.rdf.scan.Spans;
import org.epitome.io.rdf.scan.TermRewriter;
import org.epitome.io.rdf.scan.Utf8;
import org.epitome.io.term.Terms;
import org.epitome.io.term.Vocabulary;

/**
 * Reads the ordinary terms of Turtle from bytes, and writes them in canonical form. A method takes
 * a position and returns the one after what it read, or {@link Spans#UNUSUAL}. A line feed must
 * follow the text.
 */
final class TermScanner {
  private static final boolean[] IN_PREFIX = Spans.asciiWhere(BlankNodeScope::isPlain);
  private static final boolean[] IN_LOCAL_NAME =
      Spans.asciiWhere(c -> BlankNodeScope.isPlain(c) || c == ':');
  private static final boolean[] ENDS_A_WORD =
      Spans.asciiWhere(c -> " \t\r\n,;.()[]{}<\"#".indexOf(c) >= 0);
  private static final String ESCAPED_IN_NAMES = "_~.-!$&'()*+,;=/?#@%";
  private static final byte[] STRING_TYPE = ("^^" + Vocabulary.XSD_STRING).getBytes(UTF_8);
  private static final byte[] INTEGER = suffixFor("integer");
  private static final byte[] DECIMAL = suffixFor("decimal");
  private static final byte[] DOUBLE = suffixFor("double");
  private static final byte[] BOOLEAN = suffixFor("boolean");

  private final byte[] text;
  private final int end;
  private final TermRewriter out;
  private final Declarations declarations;
  private final PieceProgress progress;
  private final byte[] blankPrefix;

  /** Whether the text ended where more was looked for. */
  boolean ranOut;

  /** Where the IRI that was read last, perhaps as a datatype, begins in the output. */
  int lastIri = -1;

  TermScanner(
      TurtlePiece piece,
      TermRewriter out,
      Declarations declarations,
      PieceProgress progress,
      BlankNodeScope scope) {
    this.text = piece.text;
    this.end = piece.end;
    this.out = out;
    this.declarations = declarations;
    this.progress = progress;
    this.blankPrefix = ("_:" + scope.labelled()).getBytes(UTF_8);
  }

  private static byte[] suffixFor(String type) {
    return ("\"^^<" + Vocabulary.XSD + type + ">").getBytes(UTF_8);
  }

  /** Passes over white space and comments. It stops at a bad byte, and is never unusual. */
  int space(int from) {
    int at = from;
    while (true) {
      byte b = text[at];
      if (b == ' ' || b == '\t' || b == '\r') {
        at++;
      } else if (b == '\n') {
        if (at == end) {
          ranOut = true;
          return at;
        }
        progress.lines++;
        at++;
      } else if (b == '#') {
        int after = comment(at);
        if (after == UNUSUAL) {
          return at;
        }
        at = after;
      } else {
        return at;
      }
    }
  }

  private int comment(int from) {
    int at = Spans.inLiteral(text, from);
    while (text[at] != '\n' && text[at] != '\r') {
      if (text[at] < 0) {
        return UNUSUAL;
      }
      at = Spans.inLiteral(text, at + 1);
    }
    return at;
  }

  /** Reads a word that is no name, in its exact case. */
  int keyword(int from, String word) {
    for (int i = 0; i < word.length(); i++) {
      if (text[from + i] != word.charAt(i)) {
        return UNUSUAL;
      }
    }
    int after = from + word.length();
    return isInnerDot(after) ? UNUSUAL : wordEnd(after);
  }

  private boolean isInnerDot(int at) {
    return text[at] == '.' && (text[at + 1] & 0xff) > ' ';
  }

  private int wordEnd(int at) {
    return ENDS_A_WORD[text[at] & 0xff] ? at : UNUSUAL;
  }

  /** Reads an IRI in brackets, or a prefixed name. */
  int iri(int from) {
    lastIri = out.size();
    return text[from] == '<' ? bracketed(from) : prefixedName(from);
  }

  private int bracketed(int from) {
    if (!Spans.hasScheme(text, from + 1)) {
      return relative(from + 1);
    }
    int at = Spans.inIri(text, from + 1);
    if (text[at] == '>') {
      out.copy(text, from, at + 1);
      return at + 1;
    }
    return out.copy(text, from, at).restOfIri(text, at);
  }

  private int relative(int from) {
    int close = Spans.inIri(text, from);
    if (text[close] != '>' || (text[from] == '_' && text[from + 1] == ':')) {
      return UNUSUAL;
    }
    declarations.noteRelative();
    boolean fragment = from == close || text[from] == '#';
    byte[] stem = fragment ? declarations.fragmentStem() : declarations.pathStem();
    if (stem == null) {
      return UNUSUAL;
    }
    if (fragment || isPlainPath(from, close)) {
      out.copy(stem).copy(text, from, close + 1);
      return close + 1;
    }
    String iri = Iris.resolve(declarations.base(), new String(text, from, close - from, UTF_8));
    out.copy(Terms.iri(iri).getBytes(UTF_8));
    return declarations.fragmentStem() == null ? UNUSUAL : close + 1;
  }

  private boolean isPlainPath(int from, int to) {
    boolean plain = text[from] != '/' && text[from] != '?' && text[from] != '.';
    for (int at = from + 1; plain && at < to; at++) {
      plain = text[at] != '.' || text[at - 1] != '/';
    }
    return plain;
  }

  /** Passes over a prefix up to its colon, and writes nothing. */
  int prefix(int from) {
    int at = from;
    if (Spans.isLetter(text[at])) {
      while (IN_PREFIX[text[at] & 0xff] || (text[at] == '.' && IN_PREFIX[text[at + 1] & 0xff])) {
        at++;
      }
    }
    return text[at] == ':' ? at : UNUSUAL;
  }

  private int prefixedName(int from) {
    int colon = prefix(from);
    if (colon == UNUSUAL) {
      return UNUSUAL;
    }
    int hash = 0;
    for (int at = from; at < colon; at++) {
      hash = 31 * hash + text[at];
    }
    byte[] stem = declarations.stem(text, from, colon, hash);
    if (stem == null) {
      return UNUSUAL;
    }
    out.copy(stem);
    return localName(colon + 1);
  }

  private int localName(int from) {
    if (text[from] == '-' || text[from] == '.') {
      return UNUSUAL;
    }
    int copied = from;
    int at = from;
    while (true) {
      while (IN_LOCAL_NAME[text[at] & 0xff]) {
        at++;
      }
      if (text[at] == '\\' && ESCAPED_IN_NAMES.indexOf(text[at + 1]) >= 0) {
        out.copy(text, copied, at);
        copied = at + 1;
        at += 2;
      } else {
        int length = text[at] == ' ' ? 0 : oddInName(at, at == from);
        if (length == 0) {
          break;
        }
        at += length;
      }
    }
    out.copy(text, copied, at).ascii('>');
    return text[at] == '.' && text[at + 1] == '.' ? UNUSUAL : wordEnd(at);
  }

  /** The length of an inner dot, a percent escape or a non-ASCII character of a name; else 0. */
  private int oddInName(int at, boolean first) {
    byte next = text[at + 1];
    if (text[at] == '.') {
      return IN_LOCAL_NAME[next & 0xff] || next == '%' || next == '\\' ? 1 : dotBeforeWide(at);
    }
    if (text[at] == '%') {
      return HexFormat.isHexDigit(next) && HexFormat.isHexDigit(text[at + 2]) ? 3 : 0;
    }
    int length = text[at] < 0 ? Utf8.sequenceLength(text, at) : 0;
    if (length == 0 || length == 4) {
      return 0;
    }
    int c = (text[at] & (length == 2 ? 0x1f : 0x0f)) << 6 | (next & 0x3f);
    c = length == 2 ? c : c << 6 | (text[at + 2] & 0x3f);
    return (first ? RiotChars.isPNChars_U_N(c) : RiotChars.isPNChars(c)) ? length : 0;
  }

  // If what follows is no part of a name after all, it does not end a word either.
  private int dotBeforeWide(int dot) {
    return text[dot + 1] < 0 ? 1 : 0;
  }

  int blankNode(int from) {
    int at = from + 2;
    if (text[from + 1] != ':' || text[at] == '-') {
      return UNUSUAL;
    }
    while (IN_PREFIX[text[at] & 0xff]) {
      at++;
    }
    if (at == from + 2 || isInnerDot(at)) {
      return UNUSUAL;
    }
    out.copy(blankPrefix).copy(text, from + 2, at);
    return wordEnd(at);
  }

  /** Reads a string with its language or datatype. */
  int literal(int from) {
    int at = string(from);
    if (at == UNUSUAL) {
      return UNUSUAL;
    }
    if (text[at] == '@') {
      int after = Spans.language(text, at);
      if (after == UNUSUAL) {
        return UNUSUAL;
      }
      out.lowerCase(text, at, after);
      return wordEnd(after);
    }
    if (text[at] != '^' || text[at + 1] != '^') {
      return at;
    }
    int plain = out.size();
    out.ascii('^').ascii('^');
    at = iri(at + 2);
    if (out.size() - plain == STRING_TYPE.length && out.hasAt(plain, STRING_TYPE)) {
      out.truncate(plain);
      lastIri = -1;
    }
    return at;
  }

  private int string(int from) {
    byte quote = text[from];
    boolean isLong = text[from + 1] == quote && text[from + 2] == quote;
    int at = from + (isLong ? 3 : 1);
    out.ascii('"');
    while (at != UNUSUAL) {
      int stop = quote == '"' ? Spans.inLiteral(text, at) : inSingleQuotes(at);
      out.copy(text, at, stop);
      if (text[stop] == quote
          && (!isLong || (text[stop + 1] == quote && text[stop + 2] == quote))) {
        out.ascii('"');
        return stop + (isLong ? 3 : 1);
      }
      at = text[stop] == '\\' ? escape(stop) : oddInString(stop, isLong);
    }
    return UNUSUAL;
  }

  private int inSingleQuotes(int from) {
    int at = from;
    while (text[at] != '\'') {
      int length = text[at] < 0 ? Utf8.sequenceLength(text, at) : 1;
      if (length == 0 || (length == 1 && Terms.escapeInLiteral(text[at]) != null)) {
        break;
      }
      at += length;
    }
    return at;
  }

  private int escape(int at) {
    if ("\"\\nrtbf".indexOf(text[at + 1]) >= 0) {
      out.copy(text, at, at + 2);
      return at + 2;
    }
    if (text[at + 1] == '\'') {
      out.ascii('\'');
      return at + 2;
    }
    int c = TermRewriter.unicodeEscape(text, at);
    if (c == UNUSUAL) {
      return UNUSUAL;
    }
    out.inLiteral(c);
    return at + TermRewriter.escapeLength(text, at);
  }

  private int oddInString(int at, boolean isLong) {
    byte b = text[at];
    ranOut = at == end;
    if (ranOut || b < 0 || (!isLong && (b == '\n' || b == '\r'))) {
      return UNUSUAL;
    }
    progress.lines += b == '\n' ? 1 : 0;
    out.inLiteral(b);
    return at + 1;
  }

  int number(int from) {
    int first = text[from] == '+' || text[from] == '-' ? from + 1 : from;
    int at = digits(first);
    if (at == first || (text[at] == '.' && (text[at + 1] | ' ') == 'e')) {
      return UNUSUAL;
    }
    byte[] type = INTEGER;
    if (text[at] == '.' && Spans.isDigit(text[at + 1])) {
      at = digits(at + 1);
      type = DECIMAL;
    }
    if ((text[at] | ' ') == 'e') {
      first = text[at + 1] == '+' || text[at + 1] == '-' ? at + 2 : at + 1;
      at = digits(first);
      type = DOUBLE;
    }
    out.ascii('"').copy(text, from, at).copy(type);
    return at == first ? UNUSUAL : wordEnd(at);
  }

  private int digits(int from) {
    int at = from;
    while (Spans.isDigit(text[at])) {
      at++;
    }
    return at;
  }

  /** Reads {@code true} or {@code false}, and writes nothing if it is neither. */
  int truthValue(int from) {
    int at = keyword(from, text[from] == 't' ? "true" : "false");
    if (at != UNUSUAL) {
      out.ascii('"').copy(text, from, at).copy(BOOLEAN);
    }
    return at;
  }
}
