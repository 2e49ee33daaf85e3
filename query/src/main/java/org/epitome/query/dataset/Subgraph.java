package org.epitome.query.dataset;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.TermTable;
import org.epitome.query.graph.IndexedGraph;

/** Cuts some edges out of a graph, in time that depends on their number alone. */
final class Subgraph {
  /** Terms are renumbered by a table for all, once this many times as many are in use. */
  private static final int DENSE = 16;

  private record Chosen(TermTable terms, IntUnaryOperator numbers) {}

  private Subgraph() {}

  /** The edges ascend. The result shares the texts of the terms, and has no fingerprint. */
  static FlatGraph of(FlatGraph whole, int[] edges) {
    Adjacency all = whole.edges();
    int[] ends = new int[2 * edges.length];
    int[] properties = new int[edges.length];
    for (int i = 0, subject = 0; i < edges.length; i++) {
      if (edges[i] >= all.end(subject)) {
        subject = IndexedGraph.lowerBound(all.starts(), subject, all.nodeCount(), edges[i] + 1) - 1;
      }
      ends[2 * i] = subject;
      ends[2 * i + 1] = all.target(edges[i]);
      properties[i] = all.property(edges[i]);
    }
    Chosen nodes = choose(whole.nodes(), ends);
    Chosen used = choose(whole.properties(), properties);
    int[] starts = new int[nodes.terms.size() + 1];
    int[] targets = new int[edges.length];
    for (int i = 0; i < edges.length; i++) {
      starts[nodes.numbers.applyAsInt(ends[2 * i]) + 1]++;
      targets[i] = nodes.numbers.applyAsInt(ends[2 * i + 1]);
      properties[i] = used.numbers.applyAsInt(properties[i]);
    }
    for (int node = 1; node < starts.length; node++) {
      starts[node] += starts[node - 1];
    }
    return new FlatGraph(
        nodes.terms,
        used.terms,
        new Adjacency(starts, properties, targets),
        new Hash128(0, 0),
        Map.of());
  }

  /** The terms keep their order, and so the edges do. */
  private static Chosen choose(TermTable all, int[] mentioned) {
    int[] order;
    IntUnaryOperator numbers;
    if ((long) mentioned.length * DENSE < all.size()) {
      order = IntStream.of(mentioned).sorted().distinct().toArray();
      numbers = term -> Arrays.binarySearch(order, term);
    } else {
      BitSet present = new BitSet(all.size());
      IntStream.of(mentioned).forEach(present::set);
      order = present.stream().toArray();
      int[] table = new int[all.size()];
      for (int i = 0; i < order.length; i++) {
        table[order[i]] = i;
      }
      numbers = term -> table[term];
    }
    long[] addresses = new long[order.length];
    Arrays.setAll(addresses, i -> all.addresses()[order[i]]);
    return new Chosen(new TermTable(all.hashes().inOrder(order), addresses, all.pages()), numbers);
  }
}
