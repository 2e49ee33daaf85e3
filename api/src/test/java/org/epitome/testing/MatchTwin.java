package org.epitome.testing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epitome.io.pattern.GraphPattern;
import org.epitome.io.term.Vocabulary;

/** The labelled graph and d-matching, word for word as they are defined. */
public record MatchTwin(Map<String, Set<String>> labels, Set<Fact> edges) {
  /** What each node and edge of a pattern matches. */
  public record Matches(List<Set<String>> nodes, List<Set<Fact>> edges) {
    public boolean isSummary() {
      return nodes.stream().noneMatch(Set::isEmpty) && edges.stream().noneMatch(Set::isEmpty);
    }

    public Set<String> baseNodes() {
      return nodes.stream().flatMap(Set::stream).collect(Collectors.toSet());
    }

    public Set<Fact> baseEdges() {
      return edges.stream().flatMap(Set::stream).collect(Collectors.toSet());
    }
  }

  /** Takes {@link RandomGraphs#INSTANCE_OF} for a type property if {@code instanceOf} is set. */
  public static MatchTwin of(Collection<Fact> facts, boolean withLiterals, boolean instanceOf) {
    Map<String, Set<String>> labels = new TreeMap<>();
    Set<Fact> edges = new LinkedHashSet<>();
    for (Fact fact : facts) {
      if (Vocabulary.SCHEMA_PROPERTIES.contains(fact.property())) {
        continue;
      }
      Set<String> types = labels.computeIfAbsent(fact.subject(), node -> new TreeSet<>());
      if (fact.property().equals(Vocabulary.TYPE)
          || (instanceOf && fact.property().equals(RandomGraphs.INSTANCE_OF))) {
        types.add(fact.object());
      } else if (withLiterals || !fact.object().startsWith("\"")) {
        labels.computeIfAbsent(fact.object(), node -> new TreeSet<>());
        edges.add(fact);
      }
    }
    labels.forEach(
        (node, types) -> {
          if (types.isEmpty()) {
            types.add(node.startsWith("\"") ? Vocabulary.XSD_STRING : Vocabulary.RESOURCE);
          }
        });
    return new MatchTwin(labels, edges);
  }

  /** A pattern as a graph, whose nodes are named by their index. */
  public static MatchTwin of(GraphPattern pattern) {
    Map<String, Set<String>> labels = new TreeMap<>();
    pattern.nodes().forEach(label -> labels.put("" + labels.size(), Set.of("<" + label + ">")));
    return new MatchTwin(
        labels,
        pattern.edges().stream()
            .map(edge -> new Fact("" + edge.from(), "<" + edge.property() + ">", "" + edge.to()))
            .collect(Collectors.toSet()));
  }

  public int size() {
    return labels.size() + edges.size();
  }

  /** The node labels in the notation of patterns. */
  public List<String> labelNames() {
    return names(labels.values().stream().flatMap(Set::stream));
  }

  public List<String> propertyNames() {
    return names(edges.stream().map(Fact::property));
  }

  private static List<String> names(Stream<String> terms) {
    return terms.map(term -> term.substring(1, term.length() - 1)).distinct().sorted().toList();
  }

  public Matches match(GraphPattern pattern, int depth) {
    List<Set<String>> down = pattern.nodes().stream().map(this::carriers).toList();
    List<Set<String>> up = down;
    for (int round = 0; round < depth; round++) {
      down = refine(pattern, down, true);
      up = refine(pattern, up, false);
    }
    List<Set<String>> nodes = new ArrayList<>();
    for (int node = 0; node < down.size(); node++) {
      nodes.add(Set.copyOf(down.get(node).stream().filter(up.get(node)::contains).toList()));
    }
    return new Matches(
        nodes,
        pattern.edges().stream()
            .map(
                edge ->
                    edgesLike(edge)
                        .filter(fact -> nodes.get(edge.from()).contains(fact.subject()))
                        .filter(fact -> nodes.get(edge.to()).contains(fact.object()))
                        .collect(Collectors.toSet()))
            .toList());
  }

  private Set<String> carriers(String label) {
    String term = "<" + label + ">";
    return labels.entrySet().stream()
        .filter(node -> node.getValue().contains(term))
        .map(Map.Entry::getKey)
        .collect(Collectors.toSet());
  }

  private Stream<Fact> edgesLike(GraphPattern.Edge edge) {
    String term = "<" + edge.property() + ">";
    return edges.stream().filter(fact -> fact.property().equals(term));
  }

  private List<Set<String>> refine(GraphPattern pattern, List<Set<String>> before, boolean down) {
    List<Set<String>> after = before.stream().<Set<String>>map(HashSet::new).toList();
    for (GraphPattern.Edge edge : pattern.edges()) {
      Set<String> far = before.get(down ? edge.to() : edge.from());
      after
          .get(down ? edge.from() : edge.to())
          .retainAll(
              edgesLike(edge)
                  .filter(fact -> far.contains(down ? fact.object() : fact.subject()))
                  .map(fact -> down ? fact.subject() : fact.object())
                  .collect(Collectors.toSet()));
    }
    return after;
  }
}
