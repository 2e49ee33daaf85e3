package org.epitome.query.counts;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epitome.query.counts.Slots.Matcher;
import org.epitome.query.counts.Slots.Next;
import org.epitome.query.graph.Allowance;
import org.jspecify.annotations.Nullable;

/** A DISTINCT subquery that keeps data nodes. It is the first part of its pattern. */
final class DistinctRows implements Matcher {
  private static final int ROW_BYTES = 200;

  private final Holdings holdings;
  private final Slots row;
  private final int[] kept;
  private final Matcher rows;

  DistinctRows(Holdings holdings, Slots row, int[] kept, Matcher rows) {
    this.holdings = holdings;
    this.row = row;
    this.kept = kept;
    this.rows = rows;
  }

  @Override
  public void match(@Nullable Portion before, Next next) {
    if (before != null) {
      throw Unanswerable.needsJoins();
    }
    Map<List<@Nullable Object>, Set<@Nullable Portion>> found = new LinkedHashMap<>();
    Allowance.Tab held = new Allowance.Tab();
    rows.match(
        null,
        portion -> {
          List<@Nullable Object> values = new ArrayList<>(kept.length);
          for (int slot : kept) {
            values.add(row.get(slot));
          }
          held.add(
              found.computeIfAbsent(values, key -> new HashSet<>(2)).add(portion) ? ROW_BYTES : 0);
        });
    for (int column = 0; column < kept.length; column++) {
      requireOneRole(found.keySet(), column);
    }
    found.forEach(
        (values, portions) -> {
          for (int column = 0; column < kept.length; column++) {
            row.set(kept[column], values.get(column));
          }
          next.accept(merged(portions));
        });
    for (int slot : kept) {
      row.set(slot, null);
    }
    held.close();
  }

  /** A term, a subject and an object may be one node. */
  private static void requireOneRole(Set<List<@Nullable Object>> rows, int column) {
    long roles =
        rows.stream()
            .map(values -> values.get(column))
            .filter(value -> value != null)
            .map(
                value ->
                    value instanceof StandIn some ? some.isObject() ? "object" : "subject" : "term")
            .distinct()
            .count();
    if (roles > 1) {
      throw Unanswerable.needsJoins();
    }
  }

  /** What the row now stands for. An object that is left alone becomes the row's node. */
  private @Nullable Portion merged(Set<@Nullable Portion> portions) {
    List<Integer> open = new ArrayList<>();
    for (int slot : kept) {
      if (row.get(slot) instanceof StandIn) {
        open.add(slot);
      }
    }
    if (open.isEmpty()) {
      return null;
    } else if (open.size() > 1) {
      if (portions.size() > 1) {
        throw Unanswerable.needsJoins();
      }
      return portions.iterator().next();
    }
    StandIn some = (StandIn) requireNonNull(row.get(open.get(0)));
    DistinctNodes nodes = new DistinctNodes(some.crowd());
    portions.forEach(portion -> nodes.add(requireNonNull(portion)));
    if (!some.isObject()) {
      return nodes.inside();
    }
    row.set(open.get(0), new StandIn(some.crowd(), false, some.sample(), some.known()));
    return new Portion.Some(nodes.objects(holdings.crowds()), Set.of());
  }
}
