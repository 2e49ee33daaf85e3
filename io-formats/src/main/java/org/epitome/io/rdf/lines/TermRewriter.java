package org.epitome.io.rdf.lines;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.bytes.ByteArrayList;
import java.util.HexFormat;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.Terms;

/** Builds the canonical form of a term that its line spells another way. */
final class TermRewriter {
  private final ByteArrayList bytes = new ByteArrayList();

  /** The length of the numeric escape whose backslash is at {@code at}. */
  static int escapeLength(byte[] text, int at) {
    return text[at + 1] == 'u' ? 6 : 10;
  }

  /** The character of a numeric escape; unusual if it is none, or half of a surrogate pair. */
  static int unicodeEscape(byte[] text, int at) {
    if (text[at + 1] != 'u' && text[at + 1] != 'U') {
      return LineScanner.UNUSUAL;
    }
    int c = 0;
    for (int i = 2; i < escapeLength(text, at); i++) {
      if (!HexFormat.isHexDigit(text[at + i])) {
        return LineScanner.UNUSUAL;
      }
      c = c << 4 | HexFormat.fromHexDigit(text[at + i]);
    }
    boolean surrogate = c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE;
    return Character.isValidCodePoint(c) && !surrogate ? c : LineScanner.UNUSUAL;
  }

  TermRewriter clear() {
    bytes.clear();
    return this;
  }

  TermRewriter copy(byte[] text, int from, int to) {
    bytes.addElements(bytes.size(), text, from, to - from);
    return this;
  }

  TermRewriter lowerCase(byte[] ascii, int from, int to) {
    for (int at = from; at < to; at++) {
      bytes.add((byte) Character.toLowerCase(ascii[at]));
    }
    return this;
  }

  TermRewriter character(int c) {
    return text(Character.toString(c));
  }

  TermRewriter inLiteral(int c) {
    String escape = Terms.escapeInLiteral(c);
    return escape == null ? character(c) : text(escape);
  }

  private TermRewriter text(String text) {
    byte[] encoded = text.getBytes(UTF_8);
    return copy(encoded, 0, encoded.length);
  }

  void show(TermSlice into) {
    into.set(bytes.elements(), 0, bytes.size());
  }
}
