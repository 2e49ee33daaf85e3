package org.epitome.query.views;

import com.google.common.collect.Sets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.epitome.io.pattern.GraphPattern;
import org.epitome.io.pattern.MatchedPattern;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.query.sparql.Explanation;

/**
 * What one mined pattern covers of a query.
 *
 * @param view the pattern's index
 * @param matches for each of its nodes, the query's terms that it d-matches
 * @param size the nodes and edges of its base graph
 */
record Cover(int view, List<Set<Node>> matches, Set<Node> nodes, Set<Triple> edges, long size) {
  /** Those of all patterns, for a basic graph pattern. */
  static List<Cover> all(List<Triple> triples, PatternFolder views) {
    QueryGraph query = QueryGraph.of(triples, views.typeProperties());
    List<Cover> covers = new ArrayList<>();
    for (int view = 0; view < views.patterns().size() && !query.edges().isEmpty(); view++) {
      covers.add(of(query, view, views.patterns().get(view), views.depth()));
    }
    return covers;
  }

  /** For each covered variable, the sets that hold all of its values. */
  static Map<Var, List<MatchSet>> byVariable(List<Cover> covers) {
    Map<Var, List<MatchSet>> sets = new LinkedHashMap<>();
    for (Cover cover : covers) {
      for (int node = 0; node < cover.matches.size(); node++) {
        for (Node term : cover.matches.get(node)) {
          if (Var.isVar(term)) {
            sets.computeIfAbsent(Var.alloc(term), key -> new ArrayList<>())
                .add(new MatchSet(cover.view, node));
          }
        }
      }
    }
    return sets;
  }

  String describe() {
    return "view: pattern %d covers %s and %s of the query"
        .formatted(
            view + 1,
            Explanation.count(nodes.size(), "node"),
            Explanation.count(edges.size(), "edge"));
  }

  /**
   * Greedy weighted set cover: each pick adds the most of the query for the size of its base graph.
   */
  static List<Cover> pick(List<Cover> all) {
    List<Cover> covers = new ArrayList<>(all);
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
