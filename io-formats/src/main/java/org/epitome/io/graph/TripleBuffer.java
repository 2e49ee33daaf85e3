package org.epitome.io.graph;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.LongConsumer;
import org.epitome.io.InputException;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.TermCollector;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TextPages;

/** One parsing thread's triples as provisional ids, kept by the stripe of their subject. */
final class TripleBuffer implements TripleSink {
  private static final int CACHE_SIZE = 1 << 12;
  private static final int LARGEST_BLOCK = 3 << 13;
  private static final int REPORT_EVERY = 1 << 14;

  final TermCollector properties = new TermCollector();
  final Map<String, String> prefixes = new HashMap<>();

  private final NodeDictionary dictionary;
  private final TextPages.Appender appender;
  private final LongConsumer progress;
  private final Hasher hasher = new Hasher();

  // Recent nodes as (high, low, id + 1): most triples name one, and it spares them the lock.
  private final long[] cache = new long[3 * CACHE_SIZE];

  private final List<List<int[]>> fullBlocks = new ArrayList<>();
  private final int[][] openBlocks = new int[NodeDictionary.STRIPES][0];
  private final int[] used = new int[NodeDictionary.STRIPES];
  private int unreported;

  TripleBuffer(NodeDictionary dictionary, LongConsumer progress) {
    this.dictionary = dictionary;
    this.appender = dictionary.newAppender();
    this.progress = progress;
    for (int i = 0; i < NodeDictionary.STRIPES; i++) {
      fullBlocks.add(new ArrayList<>());
    }
  }

  @Override
  public void triple(TermSlice subject, TermSlice property, TermSlice object) throws IOException {
    int subjectId = intern(subject);
    int stripe = NodeDictionary.stripeOf(subjectId);
    if (used[stripe] == openBlocks[stripe].length) {
      startBlock(stripe);
    }
    int[] block = openBlocks[stripe];
    int at = used[stripe];
    property.hashWith(hasher);
    block[at] = subjectId;
    block[at + 1] = properties.add(hasher.high(), hasher.low(), property);
    block[at + 2] = intern(object);
    used[stripe] = at + 3;
    if (++unreported == REPORT_EVERY) {
      progress.accept(unreported);
      unreported = 0;
    }
  }

  @Override
  public void prefix(String prefix, String iri) {
    GraphInfo.addPrefix(prefixes, prefix, iri);
  }

  private int intern(TermSlice node) throws InputException {
    node.hashWith(hasher);
    long high = hasher.high();
    long low = hasher.low();
    int at = 3 * ((int) high & (CACHE_SIZE - 1));
    if (cache[at] != high || cache[at + 1] != low || cache[at + 2] == 0) {
      cache[at] = high;
      cache[at + 1] = low;
      cache[at + 2] = dictionary.intern(high, low, node, appender) + 1L;
    }
    return (int) cache[at + 2] - 1;
  }

  private void startBlock(int stripe) {
    fullBlocks.get(stripe).add(openBlocks[stripe]);
    openBlocks[stripe] = new int[Math.min(LARGEST_BLOCK, 2 * used[stripe] + 48)];
    used[stripe] = 0;
  }

  /** Gives up a stripe's triples, as arrays of (subject, property, object). */
  List<int[]> take(int stripe) {
    List<int[]> blocks = fullBlocks.set(stripe, List.of());
    blocks.add(Arrays.copyOf(openBlocks[stripe], used[stripe]));
    openBlocks[stripe] = new int[0];
    return blocks;
  }
}
