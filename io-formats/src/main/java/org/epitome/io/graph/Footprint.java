package org.epitome.io.graph;

/**
 * The sizes of a graph that decide how much memory it takes. They may be estimates.
 *
 * @param textBytes of the nodes' terms
 */
public record Footprint(long triples, long nodes, long textBytes) {
  /** About how many mirrors it has in so many shards: hubs spare a quarter of the edges theirs. */
  long mirrors(int shards) {
    return Math.min(triples / 4 * 3, nodes * (shards - 1)) / shards * (shards - 1);
  }

  /** A little more than falls to one of so many shards. */
  Footprint ofOneIn(int shards) {
    return new Footprint(share(triples, shards), share(nodes, shards), share(textBytes, shards));
  }

  private static long share(long whole, int shards) {
    return (whole + whole / 16) / shards;
  }
}
