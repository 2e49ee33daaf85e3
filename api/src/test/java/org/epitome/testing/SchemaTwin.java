package org.epitome.testing;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.epitome.io.term.Vocabulary;

/** The RDFS rules and the levels of classes, read literally and computed slowly. */
public final class SchemaTwin {
  private SchemaTwin() {}

  /** Applies every rule to every pair of triples until nothing is new. */
  public static Set<Fact> saturate(Collection<Fact> graph) {
    Set<Fact> facts = new HashSet<>(graph);
    for (boolean grew = true; grew; ) {
      Map<String, List<Fact>> bySubject =
          facts.stream().collect(Collectors.groupingBy(Fact::subject));
      List<Fact> derived = new ArrayList<>();
      for (Fact fact : facts) {
        bySubject
            .getOrDefault(fact.property(), List.of())
            .forEach(r -> byProperty(fact, r, derived));
        bySubject.getOrDefault(fact.object(), List.of()).forEach(r -> byObject(fact, r, derived));
      }
      grew = facts.addAll(derived);
    }
    return facts;
  }

  private static void byProperty(Fact fact, Fact rule, List<Fact> derived) {
    if (rule.property().equals(Vocabulary.SUB_PROPERTY_OF) && rule.object().startsWith("<")) {
      derived.add(new Fact(fact.subject(), rule.object(), fact.object()));
    } else if (rule.property().equals(Vocabulary.DOMAIN)) {
      derived.add(new Fact(fact.subject(), Vocabulary.TYPE, rule.object()));
    } else if (rule.property().equals(Vocabulary.RANGE) && !fact.object().startsWith("\"")) {
      derived.add(new Fact(fact.object(), Vocabulary.TYPE, rule.object()));
    }
  }

  private static void byObject(Fact fact, Fact rule, List<Fact> derived) {
    String climbs =
        fact.property().equals(Vocabulary.TYPE) ? Vocabulary.SUB_CLASS_OF : fact.property();
    if (rule.property().equals(climbs)
        && Set.of(Vocabulary.SUB_CLASS_OF, Vocabulary.SUB_PROPERTY_OF).contains(climbs)) {
      derived.add(new Fact(fact.subject(), fact.property(), rule.object()));
    }
  }

  /** What each class counts as when types are generalized to a level. */
  public static Function<String, Set<String>> generalized(Collection<Fact> graph, int level) {
    Set<String> universal = Set.of(Vocabulary.RESOURCE, Vocabulary.THING);
    List<Fact> links =
        graph.stream()
            .filter(fact -> fact.property().equals(Vocabulary.SUB_CLASS_OF))
            .filter(
                fact -> !universal.contains(fact.subject()) && !universal.contains(fact.object()))
            .toList();
    Hierarchy hierarchy = new Hierarchy(links, saturate(links));
    return type ->
        hierarchy.level(type) <= level
            ? Set.of(hierarchy.cycle(type).toString())
            : hierarchy.closure.stream()
                .filter(
                    fact -> fact.subject().equals(type) && hierarchy.level(fact.object()) == level)
                .map(fact -> hierarchy.cycle(fact.object()).toString())
                .collect(Collectors.toSet());
  }

  private record Hierarchy(List<Fact> links, Set<Fact> closure) {
    Set<String> cycle(String type) {
      Set<String> members = new TreeSet<>(Set.of(type));
      closure.stream()
          .filter(fact -> fact.subject().equals(type))
          .filter(fact -> closure.contains(new Fact(fact.object(), fact.property(), type)))
          .forEach(fact -> members.add(fact.object()));
      return members;
    }

    int level(String type) {
      Set<String> cycle = cycle(type);
      return links.stream()
          .filter(link -> cycle.contains(link.subject()) && !cycle.contains(link.object()))
          .mapToInt(link -> 1 + level(link.object()))
          .min()
          .orElse(0);
    }
  }
}
