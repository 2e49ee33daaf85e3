package org.epitome.io.graph;

import java.io.IOException;
import org.epitome.io.InputException;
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

  private final NodeDictionary dictionary;
  private final TextPages.Appender appender;
  private final Prefetcher prefetcher = new Prefetcher();

  /** Entries of (high, low, id + 1), or of (high, low, ~position) for a node that is waiting. */
  private final long[] recent = new long[3 * RECENT];

  private final WaitingTerms waiting = new WaitingTerms();
  private final int[] ids = new int[WaitingTerms.MOST];

  NodeInterner(NodeDictionary dictionary) {
    this.dictionary = dictionary;
    this.appender = dictionary.newAppender();
  }

  /** Whether two more nodes can be taken before {@link #lookUp}. */
  boolean hasRoom() {
    return waiting.hasRoom();
  }

  /** A ticket for the node, which {@link #id} takes after the next {@link #lookUp}. */
  int ticket(long high, long low, TermSlice node) {
    int at = entryOf(high);
    if (recent[at] != high || recent[at + 1] != low || recent[at + 2] == 0) {
      recent[at] = high;
      recent[at + 1] = low;
      recent[at + 2] = ~waiting.add(high, low, node);
    }
    return (int) recent[at + 2];
  }

  /** The length of the texts that are waiting. */
  int waitingBytes() {
    return waiting.bytes();
  }

  /** Gives the waiting nodes to a writer instead of the dictionary. */
  void spill(Buckets.Writer writer) throws IOException {
    for (int i = 0; i < waiting.count(); i++) {
      writer.node(waiting.hashes().high(i), waiting.hashes().low(i), waiting.text(i));
    }
    waiting.clear();
  }

  void lookUp() throws InputException {
    dictionary.prefetch(waiting.hashes(), waiting.count(), prefetcher);
    for (int i = 0; i < waiting.count(); i++) {
      long high = waiting.hashes().high(i);
      long low = waiting.hashes().low(i);
      ids[i] = dictionary.intern(high, low, waiting.text(i), appender);
      if (recent[entryOf(high) + 2] == ~i) {
        recent[entryOf(high) + 2] = ids[i] + 1L;
      }
    }
    waiting.clear();
  }

  int id(int ticket) {
    return ticket < 0 ? ids[~ticket] : ticket - 1;
  }

  private static int entryOf(long high) {
    return 3 * ((int) high & (RECENT - 1));
  }
}
