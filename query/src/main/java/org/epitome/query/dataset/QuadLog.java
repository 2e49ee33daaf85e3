package org.epitome.query.dataset;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermCollector;
import org.epitome.io.term.TermSlice;

/**
 * Passes one thread's statements on, and notes those of named graphs in 40 bytes each, until their
 * terms have numbers.
 */
final class QuadLog implements TripleSink {
  private static final int WORDS = 5;
  private static final int LARGEST_BLOCK = WORDS << 13;

  final TermCollector graphs = new TermCollector();

  private final TripleSink ofDefault;
  private final TripleSink ofNamed;
  private final TermCollector properties = new TermCollector();
  private final Hasher hasher = new Hasher();
  private final List<long[]> full = new ArrayList<>();
  private long[] block = {};
  private int used;
  private long size;

  QuadLog(TripleSink ofDefault, TripleSink ofNamed) {
    this.ofDefault = ofDefault;
    this.ofNamed = ofNamed;
  }

  @Override
  public void triple(TermSlice subject, TermSlice property, TermSlice object) throws IOException {
    ofDefault.triple(subject, property, object);
  }

  @Override
  public void prefix(String prefix, String iri) throws IOException {
    ofDefault.prefix(prefix, iri);
  }

  @Override
  public void quad(TermSlice subject, TermSlice property, TermSlice object, TermSlice graph)
      throws IOException {
    ofNamed.triple(subject, property, object);
    if (used == block.length) {
      full.add(block);
      block = new long[Math.min(LARGEST_BLOCK, 2 * used + WORDS)];
      used = 0;
    }
    note(subject);
    note(object);
    block[used++] = Adjacency.pack(number(property, properties), number(graph, graphs));
    size++;
  }

  private void note(TermSlice node) {
    node.hashWith(hasher);
    block[used++] = hasher.high();
    block[used++] = hasher.low();
  }

  private int number(TermSlice term, TermCollector terms) {
    term.hashWith(hasher);
    return terms.add(hasher.high(), hasher.low(), term);
  }

  long size() {
    return size;
  }

  /**
   * Gives each statement, once, as its edge in the upper half of a word and its graph in the lower.
   *
   * @param all has every one of them
   * @param graphNumbers by the numbers of {@link #graphs}
   */
  void drain(FlatGraph all, int[] graphNumbers, LongConsumer quads) {
    Hashes names = properties.hashes();
    int[] propertyNumbers = new int[properties.size()];
    Arrays.setAll(
        propertyNumbers, i -> all.properties().hashes().search(names.high(i), names.low(i)));
    Hashes nodes = all.nodes().hashes();
    full.add(Arrays.copyOf(block, used));
    while (!full.isEmpty()) {
      long[] words = full.remove(full.size() - 1);
      for (int at = 0; at < words.length; at += WORDS) {
        int edge =
            Quads.edge(
                all.edges(),
                nodes.search(words[at], words[at + 1]),
                propertyNumbers[(int) (words[at + 4] >>> 32)],
                nodes.search(words[at + 2], words[at + 3]));
        quads.accept(Adjacency.pack(edge, graphNumbers[(int) words[at + 4]]));
      }
    }
  }
}
