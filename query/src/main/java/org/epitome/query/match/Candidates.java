package org.epitome.query.match;

import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.jspecify.annotations.Nullable;

/**
 * The nodes to which variables are confined. They are remembered by the identity of the triples
 * they were derived for, so they follow a pattern that ARQ splits or moves, and never reach a
 * variable of the same name elsewhere.
 */
public final class Candidates {
  private final IdentityHashMap<Triple, Map<Var, BitSet>> byTriple = new IdentityHashMap<>();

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
