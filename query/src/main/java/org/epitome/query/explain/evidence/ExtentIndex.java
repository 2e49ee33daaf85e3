package org.epitome.query.explain.evidence;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.term.Vocabulary;
import org.epitome.query.graph.IndexedGraph;
import org.epitome.query.summary.OfferedSummary;
import org.epitome.query.summary.Quotient;
import org.jspecify.annotations.Nullable;

/** Finds a data node's block. The extents are read when first needed. Any thread may call it. */
public final class ExtentIndex {
  private final OfferedSummary summary;
  private final Quotient quotient;
  private @Nullable IndexedGraph graph;

  public ExtentIndex(OfferedSummary summary) throws IOException {
    this.summary = summary;
    quotient = summary.quotient();
  }

  /** Whether there are extents, and nothing in the data passes for them. */
  boolean isUsable() {
    return summary.facts().hasExtents()
        && quotient.knowsItsBlocks()
        && quotient.graph().flat().properties().find(Vocabulary.HAS_EXTENT) < 0;
  }

  private synchronized IndexedGraph graph() {
    if (graph == null) {
      try {
        graph = new IndexedGraph(summary.folder().graph(true));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      graph.edges(false);
    }
    return graph;
  }

  boolean has(String term) {
    return graph().flat().nodes().find(term) >= 0;
  }

  /** For a term that is no schema node: its block, or the place outside the graph. */
  BitSet placesOf(String term) {
    IndexedGraph all = graph();
    Adjacency incoming = all.edges(false);
    int node = all.flat().nodes().find(term);
    BitSet places = new BitSet();
    places.set(quotient.graph().nodeCount());
    if (node >= 0 && incoming.start(node) < incoming.end(node)) {
      String block = all.flat().nodes().text(incoming.target(incoming.start(node)));
      places.set(quotient.graph().flat().nodes().find(block));
    }
    return places;
  }

  /** All nodes of the data. */
  Stream<String> terms() {
    IndexedGraph all = graph();
    return IntStream.range(0, all.nodeCount())
        .mapToObj(all.flat().nodes()::text)
        .filter(term -> !term.startsWith(Vocabulary.BLOCK_PREFIX, 1));
  }
}
