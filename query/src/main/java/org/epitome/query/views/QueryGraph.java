package org.epitome.query.views;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.epitome.io.pattern.GraphPattern;
import org.epitome.io.pattern.Labels;
import org.epitome.io.term.Terms;
import org.epitome.io.term.Vocabulary;

/**
 * A basic graph pattern as a labelled graph. Its nodes are the terms that it gives a constant type,
 * and its edges the triples between those. Every answer maps it into the data's labelled graph, and
 * d-matching carries over along such a map; so if pattern node u d-matches x here, every answer
 * binds x inside [u].
 */
record QueryGraph(Map<Node, Set<String>> labels, List<Triple> edges) {
  /** Takes the IRIs of the properties that give a type besides rdf:type. */
  static QueryGraph of(List<Triple> pattern, List<String> typeProperties) {
    Map<Node, Set<String>> labels = new LinkedHashMap<>();
    List<Triple> edges = new ArrayList<>();
    for (Triple triple : pattern) {
      if (!triple.getPredicate().isURI()) {
        continue;
      }
      String property = triple.getPredicate().getURI();
      if (!property.equals(Vocabulary.RDF + "type") && !typeProperties.contains(property)) {
        edges.add(triple);
      } else if (triple.getObject().isConcrete()) {
        labels
            .computeIfAbsent(triple.getSubject(), unused -> new HashSet<>())
            .add(Labels.ofTerm(Terms.format(triple.getObject())));
      }
    }
    edges.removeIf(
        edge -> !labels.containsKey(edge.getSubject()) || !labels.containsKey(edge.getObject()));
    return new QueryGraph(labels, edges);
  }

  /** For each node of the pattern, the terms that it d-matches. */
  List<Set<Node>> matches(GraphPattern pattern, int depth) {
    List<Set<Node>> down = refined(pattern, depth, true);
    List<Set<Node>> up = refined(pattern, depth, false);
    for (int node = 0; node < down.size(); node++) {
      down.get(node).retainAll(up.get(node));
    }
    return down;
  }

  private List<Set<Node>> refined(GraphPattern pattern, int depth, boolean down) {
    List<Set<Node>> sets = new ArrayList<>();
    for (String label : pattern.nodes()) {
      Set<Node> carriers = new LinkedHashSet<>(labels.keySet());
      carriers.removeIf(term -> !labels.getOrDefault(term, Set.of()).contains(label));
      sets.add(carriers);
    }
    List<Set<Node>> before = List.of();
    for (int round = 0; round < depth && !sets.equals(before); round++) {
      before = sets.stream().map(Set::copyOf).toList();
      for (GraphPattern.Edge edge : pattern.edges()) {
        Set<Node> far = before.get(down ? edge.to() : edge.from());
        sets.get(down ? edge.from() : edge.to())
            .removeIf(near -> !hasEdge(near, edge.property(), far, down));
      }
    }
    return sets;
  }

  private boolean hasEdge(Node near, String property, Set<Node> far, boolean outgoing) {
    return edges.stream()
        .anyMatch(
            edge ->
                edge.getPredicate().hasURI(property)
                    && near.equals(outgoing ? edge.getSubject() : edge.getObject())
                    && far.contains(outgoing ? edge.getObject() : edge.getSubject()));
  }
}
