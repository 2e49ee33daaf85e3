package org.epitome.io.rdf.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.util.Arrays;
import java.util.HexFormat;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.Terms;

/** Builds the canonical form of terms that the input spells another way. */
public final class TermRewriter {
  private byte[] bytes = new byte[64];
  private int size;

  /** The length of the numeric escape whose backslash is at {@code at}. */
  public static int escapeLength(byte[] text, int at) {
    return text[at + 1] == 'u' ? 6 : 10;
  }

  /** The character of a numeric escape; unusual if it is none, or half of a surrogate pair. */
  public static int unicodeEscape(byte[] text, int at) {
    if (text[at + 1] != 'u' && text[at + 1] != 'U') {
      return Spans.UNUSUAL;
    }
    int c = 0;
    for (int i = 2; i < escapeLength(text, at); i++) {
      if (!HexFormat.isHexDigit(text[at + i])) {
        return Spans.UNUSUAL;
      }
      c = c << 4 | HexFormat.fromHexDigit(text[at + i]);
    }
    boolean surrogate = c >= Character.MIN_SURROGATE && c <= Character.MAX_SURROGATE;
    return Character.isValidCodePoint(c) && !surrogate ? c : Spans.UNUSUAL;
  }

  public TermRewriter clear() {
    size = 0;
    return this;
  }

  public int size() {
    return size;
  }

  public void truncate(int newSize) {
    size = newSize;
  }

  /** The array that holds what was written, until more is. */
  public byte[] bytes() {
    return bytes;
  }

  /** Whether these bytes were written from a position on. */
  public boolean hasAt(int from, byte[] wanted) {
    int to = from + wanted.length;
    return to <= size && Arrays.equals(bytes, from, to, wanted, 0, wanted.length);
  }

  public TermRewriter copy(byte[] text) {
    return copy(text, 0, text.length);
  }

  public TermRewriter copy(byte[] text, int from, int to) {
    makeRoom(to - from);
    System.arraycopy(text, from, bytes, size, to - from);
    size += to - from;
    return this;
  }

  public TermRewriter ascii(int c) {
    makeRoom(1);
    bytes[size++] = (byte) c;
    return this;
  }

  private void makeRoom(int more) {
    if (more > bytes.length - size) {
      bytes = ByteArrays.grow(bytes, Math.addExact(size, more), size);
    }
  }

  public TermRewriter lowerCase(byte[] ascii, int from, int to) {
    for (int at = from; at < to; at++) {
      ascii(Character.toLowerCase(ascii[at]));
    }
    return this;
  }

  /** Writes a character as it stands in a canonical literal. */
  public TermRewriter inLiteral(int c) {
    String escape = Terms.escapeInLiteral(c);
    return copy((escape == null ? Character.toString(c) : escape).getBytes(UTF_8));
  }

  /**
   * Copies an IRI from its first escape to its closing bracket, and returns the position after
   * that; unusual if it has an illegal character.
   */
  public int restOfIri(byte[] text, int from) {
    int at = from;
    while (text[at] == '\\') {
      int c = unicodeEscape(text, at);
      if (c == Spans.UNUSUAL || Terms.isEscapedInIri(c)) {
        return Spans.UNUSUAL;
      }
      int next = at + escapeLength(text, at);
      at = Spans.inIri(text, next);
      copy(Character.toString(c).getBytes(UTF_8)).copy(text, next, at);
    }
    ascii('>');
    return text[at] == '>' ? at + 1 : Spans.UNUSUAL;
  }

  public void show(TermSlice into) {
    into.set(bytes, 0, size);
  }
}
