package org.epitome.io.update;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Hashes;

/**
 * What some changes come to, before the graph has been looked at. The hashes and the bits go by the
 * edges of {@code triples}.
 *
 * @param triples all that a change names
 * @param hashes what each adds to a fingerprint
 * @param present those that the graph has afterwards
 * @param removedFirst those that were to be removed from the graph as it was
 * @param removedTwice those that were to be removed when an earlier change had done so
 * @param prefixes the graph's afterwards
 * @param labels the blank node labels that are still to be held against the graph's
 */
public record NetChange(
    FlatGraph triples,
    Hashes hashes,
    BitSet present,
    BitSet removedFirst,
    BitSet removedTwice,
    Map<String, String> prefixes,
    List<BlankNodeNames.Use> labels) {

  /** The new graph's figures, given which of the triples the old one had. */
  public GraphInfo applyTo(GraphInfo old, BitSet found, long nodes) {
    Hash128 fingerprint = old.fingerprint();
    long count = old.triples();
    for (int edge = 0; edge < hashes.size(); edge++) {
      int sign = Boolean.compare(present.get(edge), found.get(edge));
      count += sign;
      fingerprint =
          fingerprint.plus(new Hash128(sign * hashes.high(edge), sign * hashes.low(edge)));
    }
    return new GraphInfo(old.shards(), count, nodes, fingerprint, prefixes);
  }

  /** How many triples are new, given which the old graph had. */
  public long added(BitSet found) {
    return present.stream().filter(edge -> !found.get(edge)).count();
  }

  /** The triples that were to be removed and were not there, as sorted lines of N-Triples. */
  public List<String> absent(BitSet found) {
    List<String> lines = new ArrayList<>();
    Adjacency edges = triples.edges();
    for (int node = 0; node < edges.nodeCount(); node++) {
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        if (removedTwice.get(edge) || (removedFirst.get(edge) && !found.get(edge))) {
          lines.add(
              String.join(
                  " ",
                  triples.nodes().text(node),
                  triples.properties().text(edges.property(edge)),
                  triples.nodes().text(edges.target(edge)),
                  "."));
        }
      }
    }
    Collections.sort(lines);
    return lines;
  }
}
