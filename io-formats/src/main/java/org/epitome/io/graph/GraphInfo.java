package org.epitome.io.graph;

import java.util.Map;
import org.epitome.io.manifest.GraphFigures;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.Prefetcher;

/**
 * What is known of a whole graph without reading its shards.
 *
 * @param fingerprint the sum of the hashes of all triples: equal exactly for equal graphs, up to
 *     the chance of a 128-bit collision
 * @param prefixes those that the input declared, by prefix
 */
public record GraphInfo(
    int shards, long triples, long nodes, Hash128 fingerprint, Map<String, String> prefixes) {
  /**
   * What some edges add to the fingerprint.
   *
   * @param firstSubject the index in {@code subjects} of the edges' first node
   */
  static Hash128 fingerprint(
      Adjacency edges, Hashes subjects, int firstSubject, Hashes properties, Hashes objects) {
    Hasher hasher = new Hasher();
    long high = 0;
    long low = 0;
    Prefetcher prefetcher = new Prefetcher();
    for (int node = 0; node < edges.nodeCount(); node++) {
      if (node % 64 == 0) {
        int end = edges.start(Math.min(node + 64, edges.nodeCount()));
        prefetcher.fetch(objects, edges.targets(), edges.start(node), end);
      }
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        hasher.start().add(subjects, firstSubject + node);
        hasher.add(properties, edges.property(edge)).add(objects, edges.target(edge)).finish();
        high += hasher.high();
        low += hasher.low();
      }
    }
    return new Hash128(high, low);
  }

  /** What does not depend on the number of shards. */
  public GraphFigures figures() {
    return new GraphFigures(triples, nodes, fingerprint, prefixes);
  }

  /** Records a prefix; of two IRIs for one prefix the lesser wins, whatever their order. */
  public static void addPrefix(Map<String, String> prefixes, String prefix, String iri) {
    prefixes.merge(prefix, iri, (one, other) -> one.compareTo(other) <= 0 ? one : other);
  }
}
