package org.epitome.api;

import java.util.List;

/** The size of a graph that a {@link Saturator} wrote. */
public final class SaturatedGraph {
  private final long inputTriples;
  private final long triples;
  private final long nodes;
  private final List<String> warnings;

  SaturatedGraph(long inputTriples, long triples, long nodes, List<String> warnings) {
    this.inputTriples = inputTriples;
    this.triples = triples;
    this.nodes = nodes;
    this.warnings = List.copyOf(warnings);
  }

  /** The distinct triples of the input. */
  public long inputTriples() {
    return inputTriples;
  }

  /** The triples written, the input's among them. */
  public long triples() {
    return triples;
  }

  /** Distinct subjects and objects; saturation adds none. */
  public long nodes() {
    return nodes;
  }

  /** What reading found. */
  public List<String> warnings() {
    return warnings;
  }
}
