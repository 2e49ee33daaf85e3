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

/** One parsing thread's triples as provisional ids, kept by the stripe of their subject. */
final class TripleBuffer implements TripleSink {
  private static final int LARGEST_BLOCK = 3 << 13;
  private static final int REPORT_EVERY = 1 << 14;

  final TermCollector properties = new TermCollector();
  final Map<String, String> prefixes = new HashMap<>();

  private final NodeInterner nodes;
  private final LongConsumer progress;
  private final Hasher hasher = new Hasher();

  /** Triples whose subject and object are still tickets. */
  private final int[] pending = new int[3 * 128];

  private int pendingEnd;

  private final List<List<int[]>> fullBlocks = new ArrayList<>();
  private final int[][] openBlocks = new int[NodeDictionary.STRIPES][0];
  private final int[] used = new int[NodeDictionary.STRIPES];
  private int unreported;

  TripleBuffer(NodeDictionary dictionary, LongConsumer progress) {
    this.nodes = new NodeInterner(dictionary);
    this.progress = progress;
    for (int i = 0; i < NodeDictionary.STRIPES; i++) {
      fullBlocks.add(new ArrayList<>());
    }
  }

  @Override
  public void triple(TermSlice subject, TermSlice property, TermSlice object) throws IOException {
    pending[pendingEnd] = ticket(subject);
    property.hashWith(hasher);
    pending[pendingEnd + 1] = properties.add(hasher.high(), hasher.low(), property);
    pending[pendingEnd + 2] = ticket(object);
    pendingEnd += 3;
    if (pendingEnd == pending.length || !nodes.hasRoom()) {
      flush();
    }
  }

  @Override
  public void prefix(String prefix, String iri) {
    GraphInfo.addPrefix(prefixes, prefix, iri);
  }

  private int ticket(TermSlice node) {
    node.hashWith(hasher);
    return nodes.ticket(hasher.high(), hasher.low(), node);
  }

  /** Files the pending triples. */
  void flush() throws InputException {
    nodes.lookUp();
    for (int at = 0; at < pendingEnd; at += 3) {
      int subject = nodes.id(pending[at]);
      int stripe = NodeDictionary.stripeOf(subject);
      if (used[stripe] == openBlocks[stripe].length) {
        startBlock(stripe);
      }
      int[] block = openBlocks[stripe];
      block[used[stripe]] = subject;
      block[used[stripe] + 1] = pending[at + 1];
      block[used[stripe] + 2] = nodes.id(pending[at + 2]);
      used[stripe] += 3;
    }
    unreported += pendingEnd / 3;
    pendingEnd = 0;
    if (unreported >= REPORT_EVERY) {
      progress.accept(unreported);
      unreported = 0;
    }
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
