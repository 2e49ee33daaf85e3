package org.epitome.query.explain.repair;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.epitome.query.explain.evidence.Evidence;
import org.epitome.query.explain.outline.Clause;

/**
 * Finds the smallest set of clauses that cannot match together. Dropping clauses one by one gives a
 * set from which none can be dropped; then the smaller sets are tried, as far as there are few.
 */
public final class Cores {
  private static final int MOST_SETS = 1500;

  private final Evidence evidence;
  private final List<Clause> clauses;
  private int sets;

  private Cores(Evidence evidence, List<Clause> clauses) {
    this.evidence = evidence;
    this.clauses = clauses;
  }

  /** Takes clauses that are known not to match. */
  public static List<Clause> smallest(List<Clause> clauses, Evidence evidence) {
    Cores cores = new Cores(evidence, clauses);
    return cores.ofSize(1, List.of(), 0).orElseGet(cores::ofSeveral);
  }

  private List<Clause> ofSeveral() {
    List<Clause> minimal = clauses;
    for (int i = clauses.size() - 1; i >= 0; i--) {
      List<Clause> rest = without(minimal, clauses.get(i));
      minimal = evidence.judge(rest).isNone() ? rest : minimal;
    }
    for (int size = 2; size < minimal.size(); size++) {
      Optional<List<Clause>> smaller = ofSize(size, List.of(), 0);
      if (smaller.isPresent()) {
        return smaller.get();
      }
    }
    return minimal;
  }

  private Optional<List<Clause>> ofSize(int size, List<Clause> chosen, int next) {
    if (chosen.size() == size) {
      sets++;
      return Optional.of(chosen).filter(set -> isConnected(set) && evidence.judge(set).isNone());
    }
    Optional<List<Clause>> found = Optional.empty();
    for (int i = next; i < clauses.size() && found.isEmpty() && sets < MOST_SETS; i++) {
      found = ofSize(size, with(chosen, clauses.get(i)), i + 1);
    }
    return found;
  }

  /** Clauses that share no term match together if they match apart. */
  private static boolean isConnected(List<Clause> set) {
    List<Clause> reached = new ArrayList<>(set.subList(0, 1));
    for (int i = 0; i < reached.size(); i++) {
      for (Clause other : set) {
        if (!reached.contains(other)
            && !Collections.disjoint(reached.get(i).terms(), other.terms())) {
          reached.add(other);
        }
      }
    }
    return reached.size() == set.size();
  }

  static List<Clause> with(List<Clause> clauses, Clause more) {
    List<Clause> all = new ArrayList<>(clauses);
    all.add((int) clauses.stream().filter(other -> other.site() < more.site()).count(), more);
    return all;
  }

  static List<Clause> without(List<Clause> clauses, Clause dropped) {
    return clauses.stream().filter(other -> other.site() != dropped.site()).toList();
  }
}
