package org.epitome.io.term;

import static java.nio.charset.StandardCharsets.UTF_8;

/** A movable view of one term's canonical N-Triples bytes. Whoever keeps the term copies it. */
public final class TermSlice {
  private byte[] bytes = new byte[0];
  private int start;
  private int end;

  public TermSlice set(byte[] newBytes, int newStart, int newEnd) {
    if (bytes != newBytes) { // Spares the garbage collector's write barrier on the hot path.
      bytes = newBytes;
    }
    start = newStart;
    end = newEnd;
    return this;
  }

  public TermSlice set(String term) {
    byte[] encoded = term.getBytes(UTF_8);
    return set(encoded, 0, encoded.length);
  }

  public byte[] bytes() {
    return bytes;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  public int length() {
    return end - start;
  }

  public boolean isLiteral() {
    return length() > 0 && bytes[start] == '"';
  }

  public boolean isIri() {
    return length() > 1 && bytes[start] == '<' && bytes[start + 1] != '<';
  }

  /** Whether it is an IRI or a blank node, and not a literal or a triple term. */
  public boolean canBeSubject() {
    return isIri() || (length() > 0 && bytes[start] == '_');
  }

  public Hasher hashWith(Hasher hasher) {
    return hasher.bytes(bytes, start, end);
  }

  @Override
  public String toString() {
    return new String(bytes, start, end - start, UTF_8);
  }
}
