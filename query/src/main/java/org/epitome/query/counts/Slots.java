package org.epitome.query.counts;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.epitome.query.graph.Interrupts;
import org.jspecify.annotations.Nullable;

/**
 * The row of one evaluation, as one subquery sees it. A value is a {@link Node}, a {@link StandIn}
 * or null. Whoever binds a slot unbinds it when the rows that follow from that have been passed on.
 */
final class Slots {
  /** Takes the row as it now is. A row without stand-ins has no portion, and occurs once. */
  interface Next {
    void accept(@Nullable Portion portion);
  }

  /** Passes on the row's join with a pattern. */
  interface Matcher {
    void match(@Nullable Portion portion, Next next);

    default Matcher then(Matcher second) {
      return (portion, next) -> match(portion, found -> second.match(found, next));
    }
  }

  private final List<@Nullable Object> values;
  private final Map<Node, Integer> slots = new HashMap<>();

  Slots() {
    this(new ArrayList<>());
  }

  private Slots(List<@Nullable Object> values) {
    this.values = values;
  }

  /** The view of a subquery, which shares only the variables that it projects. */
  Slots inner(Collection<? extends Node> shared) {
    Slots inner = new Slots(values);
    shared.forEach(variable -> inner.slots.put(variable, of(variable)));
    return inner;
  }

  /** The slot of a variable, or one that holds a constant. */
  int of(Node term) {
    if (!term.isVariable() && !term.isConcrete()) {
      throw Unanswerable.needsNodes();
    }
    return slots.computeIfAbsent(
        term,
        key -> {
          values.add(term.isVariable() ? null : term);
          return values.size() - 1;
        });
  }

  int[] of(Collection<? extends Node> terms) {
    return terms.stream().mapToInt(this::of).toArray();
  }

  @Nullable Object get(int slot) {
    return values.get(slot);
  }

  /** The slot's term or null, where a stand-in will not do. */
  @Nullable Node term(int slot) {
    Object value = values.get(slot);
    if (value instanceof StandIn) {
      throw Unanswerable.needsNodes();
    }
    return (Node) value;
  }

  void set(int slot, @Nullable Object value) {
    values.set(slot, value);
  }

  /** Passes the row on if the slot has the term, or can be given it. */
  void join(int slot, Node term, @Nullable Portion portion, Next next) {
    Interrupts.check();
    Node present = term(slot);
    if (present == null) {
      values.set(slot, term);
      next.accept(portion);
      values.set(slot, null);
    } else if (present.equals(term)) {
      next.accept(portion);
    }
  }
}
