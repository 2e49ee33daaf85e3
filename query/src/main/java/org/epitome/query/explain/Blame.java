package org.epitome.query.explain;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epitome.query.explain.evidence.Evidence;
import org.epitome.query.explain.outline.Clause;
import org.epitome.query.explain.outline.Part;
import org.epitome.query.explain.outline.QueryOutline;
import org.epitome.query.explain.repair.Cores;

/**
 * Why one choice of a part has no match.
 *
 * @param clauses what a repair must let match
 * @param core the smallest set of those that cannot
 */
record Blame(Part part, List<Clause> clauses, List<Clause> core) {
  private static final int MOST_FOR_A_PART = 4;

  /**
   * Those of all parts that have no answers. A clause is blamed once: the parts around it are
   * judged without it, so that they are reported only for faults of their own.
   */
  static List<Blame> all(QueryOutline outline, Evidence evidence) {
    List<Blame> all = new ArrayList<>();
    Set<Integer> blamed = new HashSet<>();
    for (Part part : outline.parts()) {
      List<Blame> own = of(part, blamed, evidence);
      own.forEach(blame -> blame.core.forEach(clause -> blamed.add(clause.site())));
      all.addAll(own);
    }
    return all;
  }

  /** None unless each of the part's choices fails. */
  static List<Blame> of(Part part, Set<Integer> blamed, Evidence evidence) {
    if (!part.choices().stream().allMatch(choice -> evidence.judge(choice).isNone())) {
      return List.of();
    }
    List<Blame> blames = new ArrayList<>();
    boolean hasOwnFault = true;
    for (List<Clause> choice : part.choices()) {
      if (blames.size() < MOST_FOR_A_PART
          && blames.stream().noneMatch(blame -> choice.containsAll(blame.core))) {
        List<Clause> unblamed =
            choice.stream().filter(one -> !blamed.contains(one.site())).toList();
        Optional<Blame> blame = ownFault(part, unblamed, evidence);
        blame.ifPresent(blames::add);
        hasOwnFault &= blame.isPresent();
      }
    }
    return hasOwnFault ? blames : List.of();
  }

  private static Optional<Blame> ownFault(Part part, List<Clause> clauses, Evidence evidence) {
    if (!evidence.judge(clauses).isNone()) {
      return Optional.empty();
    }
    List<Clause> core = Cores.smallest(clauses, evidence);
    return core.stream().anyMatch(part::owns)
        ? Optional.of(new Blame(part, clauses, core))
        : ownFault(part, clauses.stream().filter(one -> !core.contains(one)).toList(), evidence);
  }
}
