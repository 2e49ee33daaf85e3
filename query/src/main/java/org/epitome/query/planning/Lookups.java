package org.epitome.query.planning;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_Equals;
import org.apache.jena.sparql.expr.E_LogicalAnd;
import org.apache.jena.sparql.expr.E_LogicalOr;
import org.apache.jena.sparql.expr.E_OneOf;
import org.apache.jena.sparql.expr.E_SameTerm;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction2;
import org.epitome.query.expression.ValueComparisons;

/**
 * Terms to look up in place of a scan: in each row that passes a condition, one of these variables
 * at least has one of its terms. Numbers and dates do not qualify, as {@code 7} equals {@code 07}.
 *
 * <pre>
 * ?a IN (:x, :y, :x) || ?b = "z"   gives   ?a: :x :y, ?b: "z"
 * </pre>
 */
record Lookups(Map<Var, Set<Node>> terms) {
  /**
   * A variable that a condition holds equal to an expression.
   *
   * @param byTerm whether by {@code sameTerm}, as against {@code =}
   */
  record Equation(Var variable, Expr value, boolean byTerm) {
    /** None, one, or two if both sides are variables. */
    static List<Equation> in(Expr condition) {
      List<Equation> all = new ArrayList<>();
      if (condition instanceof E_Equals || condition instanceof E_SameTerm) {
        List<Expr> sides = ((ExprFunction2) condition).getArgs();
        for (int side = 0; side < 2; side++) {
          if (sides.get(side).isVariable()) {
            boolean byTerm = condition instanceof E_SameTerm;
            all.add(new Equation(sides.get(side).asVar(), sides.get(1 - side), byTerm));
          }
        }
      }
      return all;
    }
  }

  /** The fewest lookups that some conditions allow, on the variables of a pattern. */
  static Optional<Lookups> fewest(List<Expr> conditions, Set<Var> variables) {
    return conditions.stream()
        .flatMap(condition -> of(condition, variables).stream())
        .min(Comparator.comparingInt(Lookups::size));
  }

  int size() {
    return terms.values().stream().mapToInt(Set::size).sum();
  }

  private static Optional<Lookups> of(Expr condition, Set<Var> variables) {
    if (condition instanceof E_LogicalAnd both) {
      return fewest(both.getArgs(), variables);
    } else if (condition instanceof E_LogicalOr either) {
      return ofAny(either.getArgs(), variables);
    } else if (condition instanceof E_OneOf in) {
      return ofAny(
          in.getRHS().getList().stream().<Expr>map(one -> new E_Equals(in.getLHS(), one)).toList(),
          variables);
    }
    return Equation.in(condition).stream()
        .filter(one -> variables.contains(one.variable()) && one.value().isConstant())
        .filter(one -> one.byTerm() || ValueComparisons.equalsOnlyItself(one.value().getConstant()))
        .map(one -> new Lookups(Map.of(one.variable(), Set.of(one.value().getConstant().asNode()))))
        .findFirst();
  }

  private static Optional<Lookups> ofAny(List<Expr> alternatives, Set<Var> variables) {
    Map<Var, Set<Node>> all = new LinkedHashMap<>();
    for (Expr alternative : alternatives) {
      Optional<Lookups> some = of(alternative, variables);
      if (some.isEmpty()) {
        return some;
      }
      some.get()
          .terms
          .forEach(
              (key, terms) -> all.computeIfAbsent(key, k -> new LinkedHashSet<>()).addAll(terms));
    }
    return Optional.of(new Lookups(all));
  }
}
