package org.epitome.io.pattern;

import java.util.List;

/**
 * A pattern with what it matches in a graph.
 *
 * @param nodeMatches for each pattern node, how many graph nodes it matches
 * @param nodeExamples for each pattern node, up to three of those in N-Triples form
 * @param edgeMatches for each pattern edge, how many graph edges it matches
 * @param baseNodes the graph nodes that any pattern node matches
 * @param baseEdges the graph edges that any pattern edge matches
 * @param support the share of the graph's nodes and edges that those make up
 */
public record MatchedPattern(
    GraphPattern pattern,
    List<Long> nodeMatches,
    List<List<String>> nodeExamples,
    List<Long> edgeMatches,
    long baseNodes,
    long baseEdges,
    double support) {

  public MatchedPattern {
    int nodes = pattern.nodes().size();
    if (nodeMatches.size() != nodes
        || nodeExamples.size() != nodes
        || edgeMatches.size() != pattern.edges().size()) {
      throw new IllegalArgumentException("the matches do not fit the pattern");
    }
  }

  /** Whether it is a d-summary: every pattern node and edge matches something. */
  public boolean isSummary() {
    return !nodeMatches.contains(0L) && !edgeMatches.contains(0L);
  }
}
