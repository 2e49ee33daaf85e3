package org.epitome.query.evaluation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;

/**
 * The right side of a MINUS, indexed for each set of variables that a left row shares with some of
 * it. ARQ's index removes a partly bound row that agrees in one variable and differs in another.
 */
final class Subtrahend {
  private record Overlap(List<Var> domain, List<Var> shared) {}

  private final Map<List<Var>, List<Binding>> byDomain = new HashMap<>();
  private final Map<Overlap, Set<List<Node>>> indexes = new HashMap<>();

  /** Reads the rows, of which only the compared variables count. */
  Subtrahend(Iterator<Binding> rows, List<Var> compared) {
    rows.forEachRemaining(
        row -> byDomain.computeIfAbsent(bound(compared, row), key -> new ArrayList<>()).add(row));
  }

  /** Whether one of the rows shares a variable with this one, and agrees in all that it shares. */
  boolean removes(Binding row) {
    for (List<Var> domain : byDomain.keySet()) {
      List<Var> shared = bound(domain, row);
      if (!shared.isEmpty()
          && indexes
              .computeIfAbsent(new Overlap(domain, shared), this::index)
              .contains(values(shared, row))) {
        return true;
      }
    }
    return false;
  }

  private Set<List<Node>> index(Overlap overlap) {
    Set<List<Node>> index = new HashSet<>();
    byDomain
        .getOrDefault(overlap.domain, List.of())
        .forEach(row -> index.add(values(overlap.shared, row)));
    return index;
  }

  private static List<Var> bound(List<Var> variables, Binding row) {
    List<Var> bound = new ArrayList<>(variables);
    bound.removeIf(variable -> !row.contains(variable));
    return bound;
  }

  private static List<Node> values(List<Var> variables, Binding row) {
    List<Node> values = new ArrayList<>(variables.size());
    variables.forEach(variable -> values.add(row.get(variable)));
    return values;
  }
}
