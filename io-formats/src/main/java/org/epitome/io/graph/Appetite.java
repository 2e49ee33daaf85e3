package org.epitome.io.graph;

/**
 * How many bytes of heap some work takes at its peak, the collector's own needs included. The
 * figures are fitted to the least heaps in which graphs of different shapes went through.
 */
public enum Appetite {
  /** Encoding, and the summaries that need no rounds. */
  LIGHT(90, 30, 50),

  /** Work that reads a stored graph by itself, and holds the edges of one shard for each thread. */
  EDITING(20, 20, 20),

  /** Refinement, and any job of which less is known. */
  HEAVY(170, 60, 90);

  private final int perNode;
  private final int perTriple;
  private final int perMirror;

  Appetite(int perNode, int perTriple, int perMirror) {
    this.perNode = perNode;
    this.perTriple = perTriple;
    this.perMirror = perMirror;
  }

  long bytesFor(Footprint graph, int shards) {
    return graph.textBytes() * 4 / 3
        + perNode * graph.nodes()
        + perTriple * graph.triples()
        + perMirror * graph.mirrors(shards);
  }
}
