package org.epitome.query.explain.repair;

import java.util.Comparator;
import java.util.List;
import org.epitome.query.explain.evidence.Surroundings.Weighted;
import org.epitome.query.explain.outline.Clause;
import org.epitome.query.explain.outline.Edit;

/**
 * The edits that would undo one mistake. They may or may not let the query match.
 *
 * @param clause the one that is suspected, before the edits
 */
public record Remedy(Mistake mistake, Clause clause, List<Edit> edits, double cost) {
  /** How much it counts for a remedy that many nodes match after it. */
  private static final double SUPPORT = 0.6;

  /** Takes the logarithm of the number of nodes that match after it. The lowest is the best. */
  static double rank(double cost, double support) {
    return cost - SUPPORT * support;
  }

  /** Takes each with the number of nodes or triples that are expected to match after it. */
  static List<Remedy> likeliestFirst(List<Weighted<Remedy>> remedies) {
    return remedies.stream()
        .sorted(Comparator.comparingDouble(one -> rank(one.item().cost, Math.log(one.weight()))))
        .map(Weighted::item)
        .toList();
  }

  public Clause apply(Clause any) {
    Clause changed = any;
    for (Edit edit : edits) {
      changed = edit.apply(changed);
    }
    return changed;
  }

  List<Clause> apply(List<Clause> clauses) {
    return clauses.stream().map(this::apply).toList();
  }
}
