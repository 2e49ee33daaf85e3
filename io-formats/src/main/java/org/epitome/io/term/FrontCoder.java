package org.epitome.io.term;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.util.Arrays;

/**
 * Writes terms into a growing array, each without the beginning that it shares with the IRI before
 * it. IRIs share their namespaces in any order, so that leaves little of them. Numbers and hashes
 * may stand between the terms.
 */
public final class FrontCoder {
  private static final int MOST_SHARED = 127;
  private static final int LONGEST_NUMBER = 5;

  private final byte[] previous = new byte[MOST_SHARED];
  private int previousLength;
  private byte[] bytes;
  private int used;

  public FrontCoder(int capacity) {
    bytes = new byte[capacity];
  }

  /** The most bytes that a term may take. */
  public static int bound(TermSlice term) {
    return 1 + LONGEST_NUMBER + term.length();
  }

  public byte[] bytes() {
    return bytes;
  }

  public int length() {
    return used;
  }

  /** Begins again, after the given number of bytes, and shrinks an array that a term has grown. */
  public void reset(int skipped, int capacity) {
    used = skipped;
    previousLength = 0;
    if (bytes.length > capacity) {
      bytes = new byte[capacity];
    }
  }

  /** Puts a number that is not negative, seven bits in each byte. */
  public void putNumber(int number) {
    room(LONGEST_NUMBER);
    int rest = number;
    for (; rest >= 0x80; rest >>>= 7) {
      bytes[used++] = (byte) (rest | 0x80);
    }
    bytes[used++] = (byte) rest;
  }

  public void putHash(long high, long low) {
    room(2 * Long.BYTES);
    Hasher.WORD.set(bytes, used, high);
    Hasher.WORD.set(bytes, used + Long.BYTES, low);
    used += 2 * Long.BYTES;
  }

  public void putTerm(TermSlice term) {
    room(bound(term));
    byte[] text = term.bytes();
    int start = term.start();
    int shared = 0;
    if (term.length() > 0 && text[start] == '<') {
      int head = Math.min(term.length(), MOST_SHARED);
      shared = Arrays.mismatch(previous, 0, previousLength, text, start, start + head);
      shared = shared < 0 ? head : shared;
      System.arraycopy(text, start + shared, previous, shared, head - shared);
      previousLength = head;
    }
    int rest = term.length() - shared;
    bytes[used++] = (byte) shared;
    putNumber(rest);
    System.arraycopy(text, start + shared, bytes, used, rest);
    used += rest;
  }

  private void room(int length) {
    if (length > bytes.length - used) {
      bytes = ByteArrays.grow(bytes, Math.addExact(used, length), used);
    }
  }

  /** Reads what a coder wrote between two resets. */
  public static final class Reader {
    private byte[] iri = new byte[256];
    private byte[] bytes = new byte[0];
    private int position;
    private int limit;

    /** Goes on with the first so many bytes of an array. */
    public Reader of(byte[] coded, int length) {
      bytes = coded;
      position = 0;
      limit = length;
      return this;
    }

    public boolean hasMore() {
      return position < limit;
    }

    public int number() {
      int number = 0;
      for (int shift = 0; ; shift += 7) {
        byte next = bytes[position++];
        number |= (next & 0x7f) << shift;
        if (next >= 0) {
          return number;
        }
      }
    }

    /** Half of a hash, the high one first. */
    public long word() {
      position += Long.BYTES;
      return (long) Hasher.WORD.get(bytes, position - Long.BYTES);
    }

    /** The term is valid until the next. */
    public TermSlice term(TermSlice into) {
      int shared = bytes[position++];
      int rest = number();
      int start = position;
      position += rest;
      if (shared == 0 && (rest == 0 || bytes[start] != '<')) {
        return into.set(bytes, start, position);
      }
      if (shared + rest > iri.length) {
        iri = ByteArrays.grow(iri, shared + rest, shared);
      }
      System.arraycopy(bytes, start, iri, shared, rest);
      return into.set(iri, 0, shared + rest);
    }
  }
}
