package org.epitome.io.graph;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import org.epitome.io.InputException;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.Prefetcher;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TextPages;

/**
 * One thread's way into the {@link NodeDictionary}. Nodes that it saw lately have their ids at
 * once. The rest wait until there are enough to look up together, since each lookup misses the
 * cache.
 */
final class NodeInterner {
  private static final int RECENT = 1 << 12;
  private static final int MOST_WAITING = 64;

  private final NodeDictionary dictionary;
  private final TextPages.Appender appender;
  private final Prefetcher prefetcher = new Prefetcher();
  private final TermSlice text = new TermSlice();

  /** Entries of (high, low, id + 1), or of (high, low, ~position) for a node that is waiting. */
  private final long[] recent = new long[3 * RECENT];

  private final Hashes waiting = new Hashes(MOST_WAITING);
  private final int[] textEnds = new int[MOST_WAITING + 1];
  private final int[] ids = new int[MOST_WAITING];
  private byte[] texts = new byte[1 << 13];
  private int count;

  NodeInterner(NodeDictionary dictionary) {
    this.dictionary = dictionary;
    this.appender = dictionary.newAppender();
  }

  /** Whether two more nodes can be taken before {@link #lookUp}. */
  boolean hasRoom() {
    return count + 2 <= MOST_WAITING;
  }

  /** A ticket for the node, which {@link #id} takes after the next {@link #lookUp}. */
  int ticket(long high, long low, TermSlice node) {
    int at = entryOf(high);
    if (recent[at] != high || recent[at + 1] != low || recent[at + 2] == 0) {
      recent[at] = high;
      recent[at + 1] = low;
      recent[at + 2] = ~count;
      int start = textEnds[count];
      texts = ByteArrays.grow(texts, Math.addExact(start, node.length()));
      System.arraycopy(node.bytes(), node.start(), texts, start, node.length());
      waiting.set(count++, high, low);
      textEnds[count] = start + node.length();
    }
    return (int) recent[at + 2];
  }

  void lookUp() throws InputException {
    dictionary.prefetch(waiting, count, prefetcher);
    for (int i = 0; i < count; i++) {
      long high = waiting.high(i);
      long low = waiting.low(i);
      ids[i] =
          dictionary.intern(high, low, text.set(texts, textEnds[i], textEnds[i + 1]), appender);
      if (recent[entryOf(high) + 2] == ~i) {
        recent[entryOf(high) + 2] = ids[i] + 1L;
      }
    }
    count = 0;
  }

  int id(int ticket) {
    return ticket < 0 ? ids[~ticket] : ticket - 1;
  }

  private static int entryOf(long high) {
    return 3 * ((int) high & (RECENT - 1));
  }
}
