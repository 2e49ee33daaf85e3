package org.epitome.query.views;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.epitome.io.pattern.GraphPattern;
import org.epitome.io.pattern.MatchedPattern;

/**
 * What one mined pattern covers of a query.
 *
 * @param view the pattern's index
 * @param matches for each of its nodes, the query's terms that it d-matches
 * @param size the nodes and edges of its base graph
 */
record Cover(int view, List<Set<Node>> matches, Set<Node> nodes, Set<Triple> edges, long size) {
  /**
   * Greedy weighted set cover: each pick adds the most of the query for the size of its base graph.
   */
  static List<Cover> pick(QueryGraph query, List<MatchedPattern> views, int depth) {
    List<Cover> covers = new ArrayList<>();
    for (int view = 0; view < views.size() && !query.edges().isEmpty(); view++) {
      covers.add(of(query, view, views.get(view), depth));
    }
    List<Cover> picked = new ArrayList<>();
    Set<Node> nodes = new HashSet<>();
    Set<Triple> edges = new HashSet<>();
    while (true) {
      covers.removeIf(cover -> cover.gain(nodes, edges) == 0);
      if (covers.isEmpty()) {
        return picked;
      }
      Cover best =
          Collections.max(covers, Comparator.comparingDouble(cover -> cover.gain(nodes, edges)));
      picked.add(best);
      nodes.addAll(best.nodes);
      edges.addAll(best.edges);
    }
  }

  private static Cover of(QueryGraph query, int view, MatchedPattern mined, int depth) {
    List<Set<Node>> matches = query.matches(mined.pattern(), depth);
    Set<Node> nodes = new HashSet<>();
    matches.forEach(nodes::addAll);
    Set<Triple> edges = new HashSet<>();
    for (GraphPattern.Edge edge : mined.pattern().edges()) {
      for (Triple triple : query.edges()) {
        if (triple.getPredicate().hasURI(edge.property())
            && matches.get(edge.from()).contains(triple.getSubject())
            && matches.get(edge.to()).contains(triple.getObject())) {
          edges.add(triple);
        }
      }
    }
    return new Cover(view, matches, nodes, edges, mined.baseNodes() + mined.baseEdges());
  }

  private double gain(Set<Node> coveredNodes, Set<Triple> coveredEdges) {
    int fresh =
        Sets.difference(nodes, coveredNodes).size() + Sets.difference(edges, coveredEdges).size();
    return fresh / (size + 1.0);
  }
}
