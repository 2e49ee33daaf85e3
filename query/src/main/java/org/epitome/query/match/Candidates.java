package org.epitome.query.match;

import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.epitome.query.graph.IndexedGraph;
import org.jspecify.annotations.Nullable;

/**
 * The nodes to which variables are confined. They are remembered by the identity of the triples
 * they were derived for, so they follow a pattern that ARQ splits or moves, and never reach a
 * variable of the same name elsewhere.
 */
public final class Candidates {
  private final IdentityHashMap<Triple, Map<Var, BitSet>> byTriple = new IdentityHashMap<>();

  private final Set<Triple> vouched = Collections.newSetFromMap(new IdentityHashMap<>(1));
  // By the identity of the list, which ARQ replaces or lengthens if it changes the pattern.
  private final IdentityHashMap<List<Triple>, Planned> plans = new IdentityHashMap<>(2);

  /** A pattern, and how to match it with no variable given or confined. */
  public record Planned(EncodedPattern pattern, JoinOrder order) {}

  /** Plans a pattern once, for whoever weighs it and for its evaluation. */
  public Planned plan(IndexedGraph graph, List<Triple> triples) {
    return plans.computeIfAbsent(
        triples,
        key -> {
          EncodedPattern pattern = new EncodedPattern(graph, triples);
          return new Planned(pattern, JoinOrder.of(pattern));
        });
  }

  /** Whether no variable is confined. */
  boolean isEmpty() {
    return byTriple.isEmpty();
  }

  @Nullable Planned planned(List<Triple> triples) {
    Planned planned = plans.get(triples);
    return planned != null && planned.pattern.size() == triples.size() ? planned : null;
  }

  /** Notes that a triple has no variable but its subject, and holds for all of its candidates. */
  public void vouchFor(Triple triple) {
    vouched.add(triple);
  }

  /** The triples but those that go without saying where another triple binds their variable. */
  List<Triple> needed(List<Triple> triples) {
    if (vouched.isEmpty()) {
      return triples;
    }
    Set<Node> bound = new HashSet<>();
    for (Triple triple : triples) {
      if (!vouched.contains(triple)) {
        bound.addAll(List.of(triple.getSubject(), triple.getObject()));
      }
    }
    return triples.stream()
        .filter(triple -> !vouched.contains(triple) || !bound.contains(triple.getSubject()))
        .toList();
  }

  /** Notes that every match of the pattern binds each variable to one of its nodes. */
  public void confine(List<Triple> pattern, Map<Var, BitSet> nodes) {
    pattern.forEach(triple -> byTriple.put(triple, nodes));
  }

  @Nullable BitSet[] bySlot(List<Triple> triples, EncodedPattern pattern) {
    @Nullable BitSet[] slots = new BitSet[pattern.slotCount()];
    for (Triple triple : triples) {
      byTriple
          .getOrDefault(triple, Map.of())
          .forEach(
              (variable, nodes) -> {
                int slot = pattern.slot(variable);
                if (slot >= 0) {
                  slots[slot] = nodes;
                }
              });
    }
    return slots;
  }

  /** Whether so many candidates spare enough of so many nodes to repay listing them. */
  public static boolean isWorthwhile(long candidates, long nodes) {
    return 4 * candidates <= 3 * nodes;
  }
}
