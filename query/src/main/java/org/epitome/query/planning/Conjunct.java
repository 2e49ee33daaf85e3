package org.epitome.query.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_LogicalAnd;
import org.apache.jena.sparql.expr.Expr;
import org.epitome.query.algebra.Operators;
import org.epitome.query.algebra.Scopes;

/**
 * One of the conditions that a FILTER joins with {@code &&}.
 *
 * @param isStable whether equal rows always get the same verdict
 */
record Conjunct(Expr test, Set<Var> variables, boolean isStable) {
  static List<Conjunct> of(List<Expr> conditions, Scopes scopes) {
    List<Conjunct> all = new ArrayList<>();
    for (Expr condition : conditions) {
      if (condition instanceof E_LogicalAnd both) {
        all.addAll(of(both.getArgs(), scopes));
      } else {
        all.add(
            new Conjunct(condition, scopes.mentioned(condition), Operators.isStable(condition)));
      }
    }
    return all;
  }

  /**
   * Whether the verdict on a row stands when the row is joined with others.
   *
   * @param bound variables that the row is sure to bind
   * @param added the variables that the other rows may bind
   */
  boolean isSettled(Set<Var> bound, Set<Var> added) {
    return isStable && bound.containsAll(Scopes.intersection(variables, added));
  }
}
