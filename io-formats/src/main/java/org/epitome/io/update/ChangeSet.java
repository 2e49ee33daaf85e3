package org.epitome.io.update;

import java.io.IOException;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.graph.GraphLoader;
import org.epitome.io.term.HashIndex;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermSlice;

/** Takes additions and removals in their order, and keeps what they come to for each triple. */
final class ChangeSet {
  private final GraphLoader loader = new GraphLoader(1, more -> {});
  private final Hasher term = new Hasher();
  private final Hasher triple = new Hasher();

  /** By the hash that they add to a fingerprint. The bits below go by these numbers. */
  private final HashIndex triples = new HashIndex();

  private final BitSet present = new BitSet();
  private final BitSet removedFirst = new BitSet();
  private final BitSet removedTwice = new BitSet();

  /** The named graphs that a patch has put a triple into, and not taken it out of. */
  private final Map<Integer, Set<String>> graphs = new HashMap<>();

  private final Map<String, String> prefixes;

  ChangeSet(Map<String, String> prefixes) {
    this.prefixes = new TreeMap<>(prefixes);
  }

  /** Takes the name of a graph, or an empty one. */
  void add(TermSlice subject, TermSlice property, TermSlice object, String graph)
      throws IOException {
    int number = number(subject, property, object);
    present.set(number);
    if (!graph.isEmpty()) {
      graphs.computeIfAbsent(number, key -> new HashSet<>()).add(graph);
    }
  }

  /** Removes a member of a set of triples, in which a repeat means nothing. */
  void remove(TermSlice subject, TermSlice property, TermSlice object) throws IOException {
    int known = triples.size();
    int number = number(subject, property, object);
    if (number == known) {
      removedFirst.set(number);
    }
    present.clear(number);
  }

  /** Removes as a row of a patch does, which expects the triple to be there at that point. */
  void delete(TermSlice subject, TermSlice property, TermSlice object, String graph)
      throws IOException {
    int known = triples.size();
    int number = number(subject, property, object);
    if (number == known) {
      removedFirst.set(number);
    } else if (!present.get(number) && graph.isEmpty()) {
      removedTwice.set(number);
    }
    Set<String> holders = graphs.remove(number);
    if (holders != null && !graph.isEmpty()) {
      holders.remove(graph);
      if (!holders.isEmpty()) {
        graphs.put(number, holders);
      }
    }
    present.set(number, graphs.containsKey(number));
  }

  /** As one more input file would. */
  void declarePrefix(String prefix, String iri) {
    GraphInfo.addPrefix(prefixes, prefix, iri);
  }

  /** Replaces a prefix, or deletes it. */
  void setPrefix(String prefix, Optional<String> iri) {
    iri.ifPresentOrElse(given -> prefixes.put(prefix, given), () -> prefixes.remove(prefix));
  }

  private int number(TermSlice subject, TermSlice property, TermSlice object) throws IOException {
    triple.start();
    for (TermSlice part : List.of(subject, property, object)) {
      part.hashWith(term);
      triple.add(term.high(), term.low());
    }
    triple.finish();
    int known = triples.size();
    int number = triples.intern(triple.high(), triple.low());
    if (number == known) {
      loader.sinks().get(0).triple(subject, property, object);
    }
    return number;
  }

  /** Once, after the last change. */
  NetChange finish(List<BlankNodeNames.Use> labels) throws IOException {
    FlatGraph graph = loader.finish();
    Adjacency edges = graph.edges();
    Hashes nodes = graph.nodes().hashes();
    int[] numbers = new int[edges.edgeCount()];
    for (int node = 0; node < edges.nodeCount(); node++) {
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        triple.start().add(nodes, node).add(graph.properties().hashes(), edges.property(edge));
        triple.add(nodes, edges.target(edge)).finish();
        numbers[edge] = triples.find(triple.high(), triple.low());
      }
    }
    return new NetChange(
        graph,
        triples.hashes().inOrder(numbers),
        byEdge(present, numbers),
        byEdge(removedFirst, numbers),
        byEdge(removedTwice, numbers),
        prefixes,
        labels);
  }

  private static BitSet byEdge(BitSet byNumber, int[] numbers) {
    BitSet bits = new BitSet();
    for (int edge = 0; edge < numbers.length; edge++) {
      bits.set(edge, byNumber.get(numbers[edge]));
    }
    return bits;
  }
}
