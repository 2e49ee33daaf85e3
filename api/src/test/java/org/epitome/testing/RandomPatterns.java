package org.epitome.testing;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.epitome.io.pattern.GraphPattern;
import org.epitome.io.term.Vocabulary;

/** Seeded patterns, and graphs with so few labels that such patterns match in many ways. */
public final class RandomPatterns {
  private RandomPatterns() {}

  /** Has cycles, loops, nodes with two types and with none, literals, and a schema triple. */
  public static List<Fact> denseGraph(Random random) {
    int nodes = 3 + random.nextInt(22);
    int classes = 1 + random.nextInt(3);
    int properties = 1 + random.nextInt(2);
    Supplier<String> node = () -> Fact.iri("node" + random.nextInt(nodes));
    Supplier<String> type = () -> Fact.iri("Class" + random.nextInt(classes));
    Supplier<String> property = () -> Fact.iri("property" + random.nextInt(properties));
    List<Fact> facts = new ArrayList<>();
    facts.add(new Fact(type.get(), Vocabulary.SUB_CLASS_OF, type.get()));
    for (int i = nodes + random.nextInt(nodes); i > 0; i--) {
      facts.add(
          new Fact(
              node.get(), i % 7 == 0 ? RandomGraphs.INSTANCE_OF : Vocabulary.TYPE, type.get()));
      facts.add(
          new Fact(node.get(), property.get(), i % 6 == 0 ? "\"" + i % 4 + "\"" : node.get()));
    }
    return facts;
  }

  /** A connected pattern over a graph's labels, now and then with a loop or a cycle. */
  public static GraphPattern pattern(MatchTwin graph, Random random) {
    List<String> labels = orAbsent(graph.labelNames());
    List<String> properties = orAbsent(graph.propertyNames());
    String usual = pick(labels, random);
    List<String> nodes =
        Stream.generate(() -> random.nextInt(3) > 0 ? usual : pick(labels, random))
            .limit(1 + random.nextInt(5))
            .toList();
    Set<GraphPattern.Edge> edges = new LinkedHashSet<>();
    for (int i = nodes.size() + random.nextInt(3) - 1; i > 0; i--) {
      int one = i < nodes.size() ? i : random.nextInt(nodes.size());
      int other = random.nextInt(Math.min(i, nodes.size()));
      String property = pick(properties, random);
      edges.add(
          random.nextBoolean()
              ? new GraphPattern.Edge(one, property, other)
              : new GraphPattern.Edge(other, property, one));
    }
    return new GraphPattern(nodes, List.copyOf(edges));
  }

  private static List<String> orAbsent(List<String> names) {
    return names.isEmpty() ? List.of("http://example.org/absent") : names;
  }

  private static String pick(List<String> names, Random random) {
    return names.get(random.nextInt(names.size()));
  }
}
