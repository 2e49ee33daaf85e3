package org.epitome.io.graph;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermSlice;

/** Copies of a few terms that are looked up together, since each lookup misses the cache. */
final class WaitingTerms {
  static final int MOST = 64;

  /** Long texts do not wait. */
  private static final int MOST_BYTES = 1 << 16;

  private final Hashes hashes = new Hashes(MOST);
  private final int[] textEnds = new int[MOST + 1];
  private final TermSlice text = new TermSlice();
  private byte[] texts = new byte[1 << 13];
  private int count;

  /** Whether two more terms can be taken. */
  boolean hasRoom() {
    return count + 2 <= MOST && bytes() < MOST_BYTES;
  }

  /** Returns its position. */
  int add(long high, long low, TermSlice term) {
    int start = textEnds[count];
    texts = ByteArrays.grow(texts, Math.addExact(start, term.length()));
    System.arraycopy(term.bytes(), term.start(), texts, start, term.length());
    hashes.set(count, high, low);
    textEnds[count + 1] = start + term.length();
    return count++;
  }

  int count() {
    return count;
  }

  int bytes() {
    return textEnds[count];
  }

  Hashes hashes() {
    return hashes;
  }

  /** Valid until the next call. */
  TermSlice text(int position) {
    return text.set(texts, textEnds[position], textEnds[position + 1]);
  }

  void clear() {
    count = 0;
  }
}
