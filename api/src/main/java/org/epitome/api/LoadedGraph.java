package org.epitome.api;

import org.epitome.io.graph.GraphInfo;

/** The size of a graph that a {@link Loader} stored. */
public final class LoadedGraph {
  private final GraphInfo info;

  LoadedGraph(GraphInfo info) {
    this.info = info;
  }

  /** Distinct triples. */
  public long triples() {
    return info.triples();
  }

  /** Distinct subjects and objects. */
  public long nodes() {
    return info.nodes();
  }

  public int shards() {
    return info.shards();
  }
}
