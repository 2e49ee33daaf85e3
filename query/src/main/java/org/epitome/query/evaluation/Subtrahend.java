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

  private final Map<List<Var>, Set<List<Node>>> byDomain = new HashMap<>();
  private final Map<Overlap, Set<List<Node>>> narrowed = new HashMap<>();

  /** Reads the rows, of which only the compared variables count. */
  Subtrahend(Iterator<Binding> rows, List<Var> compared, HeldRows held) {
    while (rows.hasNext()) {
      Binding row = rows.next();
      List<Var> domain = bound(compared, row);
      if (byDomain.computeIfAbsent(domain, key -> new HashSet<>()).add(values(domain, row))) {
        held.add(row);
      }
    }
  }

  /** Whether one of the rows shares a variable with this one, and agrees in all that it shares. */
  boolean removes(Binding row) {
    for (Map.Entry<List<Var>, Set<List<Node>>> entry : byDomain.entrySet()) {
      List<Var> shared = bound(entry.getKey(), row);
      Set<List<Node>> index =
          shared.equals(entry.getKey())
              ? entry.getValue()
              : narrowed.computeIfAbsent(
                  new Overlap(entry.getKey(), shared), key -> narrow(entry.getValue(), key));
      if (!shared.isEmpty() && index.contains(values(shared, row))) {
        return true;
      }
    }
    return false;
  }

  private static Set<List<Node>> narrow(Set<List<Node>> rows, Overlap overlap) {
    Set<List<Node>> index = new HashSet<>();
    for (List<Node> row : rows) {
      index.add(overlap.shared.stream().map(one -> row.get(overlap.domain.indexOf(one))).toList());
    }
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
