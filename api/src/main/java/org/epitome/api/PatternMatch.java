package org.epitome.api;

import java.util.List;
import org.epitome.io.pattern.MatchedPattern;
import org.epitome.io.pattern.PatternJson;

/** A pattern with what it matches in a graph. */
public final class PatternMatch {
  /** An edge of a pattern, between two nodes given by index. */
  public record Edge(int from, String property, int to) {}

  private final MatchedPattern matched;
  private final List<String> warnings;

  PatternMatch(MatchedPattern matched, List<String> warnings) {
    this.matched = matched;
    this.warnings = List.copyOf(warnings);
  }

  /** The label of each node: an IRI without angle brackets. */
  public List<String> nodes() {
    return matched.pattern().nodes();
  }

  public List<Edge> edges() {
    return matched.pattern().edges().stream()
        .map(edge -> new Edge(edge.from(), edge.property(), edge.to()))
        .toList();
  }

  /** Whether it is a d-summary: every node and edge matches something. */
  public boolean isSummary() {
    return matched.isSummary();
  }

  /** For each node, how many graph nodes it matches. */
  public List<Long> nodeMatches() {
    return matched.nodeMatches();
  }

  /** For each edge, how many graph edges it matches. */
  public List<Long> edgeMatches() {
    return matched.edgeMatches();
  }

  /** The graph nodes that any of its nodes matches. */
  public long baseNodes() {
    return matched.baseNodes();
  }

  /** The graph edges that any of its edges matches. */
  public long baseEdges() {
    return matched.baseEdges();
  }

  /** The share of the graph's nodes and edges that it matches. */
  public double support() {
    return matched.support();
  }

  /** From a {@link Verifier}: labels that the graph lacks and the like, and what reading found. */
  public List<String> warnings() {
    return warnings;
  }

  /** All of it but the warnings, on one line. A {@link Verifier} reads this as a pattern. */
  public String toJson() {
    return PatternJson.oneLine(matched);
  }
}
