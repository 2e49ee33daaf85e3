package org.epitome.query.planning;

import static java.util.Collections.disjoint;
import static org.epitome.query.algebra.Scopes.union;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpDisjunction;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.table.TableData;
import org.apache.jena.sparql.core.BasicPattern;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;
import org.epitome.query.algebra.Scopes;
import org.epitome.query.expression.StandardExpressions;
import org.epitome.query.planning.Lookups.Equation;

/**
 * Plans a basic graph pattern or a path under conditions, so that a selective one spares the scan.
 * A variable that a condition pins down is bound before the pattern is matched. Every condition is
 * still tested, and no constant enters the pattern, so a path of length zero still asks whether the
 * term is in the graph.
 */
record PatternPlanner(Scopes scopes, QueryPlanner planner) {
  /** {@code given} has the variables that may have a value when the pattern is reached. */
  Op plan(Op pattern, Set<Var> given, List<Conjunct> conditions) {
    Set<Var> own = scopes.possible(pattern);
    Set<Var> bound = new HashSet<>(given);
    OpSequence plan = OpSequence.create();
    for (Equation equation : equations(conditions)) {
      if (own.contains(equation.variable())
          && disjoint(own, scopes.mentioned(equation.value()))
          && !bound.contains(equation.variable())) {
        Expr value = planner.compile(equation.value(), given);
        Expr term = equation.byTerm() ? value : StandardExpressions.ifEqualsOnlyItself(value);
        plan.add(OpExtend.create(OpTable.unit(), equation.variable(), term));
        if (!equation.value().isConstant()
            || lookups(conditions, Set.of(equation.variable())).isPresent()) {
          bound.add(equation.variable());
        }
      }
    }
    // Where rows lead into the pattern, many lookups for each would cost more than they save.
    Optional<Lookups> lookups =
        lookups(conditions, own).filter(some -> some.size() <= 1 || disjoint(own, bound));
    plan.add(
        lookups.isPresent() && disjoint(bound, lookups.get().terms().keySet())
            ? lookUp(lookups.get(), pattern, bound, conditions)
            : match(pattern, bound, conditions));
    return plan.size() == 1 ? plan.get(0) : plan;
  }

  private static List<Equation> equations(List<Conjunct> conditions) {
    return conditions.stream()
        .filter(Conjunct::isStable)
        .flatMap(condition -> Equation.in(condition.test()).stream())
        .toList();
  }

  private static Optional<Lookups> lookups(List<Conjunct> conditions, Set<Var> variables) {
    return Lookups.fewest(conditions.stream().map(Conjunct::test).toList(), variables);
  }

  /** One branch for each variable. A row that several would find is left to the first. */
  private Op lookUp(Lookups lookups, Op pattern, Set<Var> bound, List<Conjunct> conditions) {
    OpDisjunction branches = OpDisjunction.create();
    ExprList notFoundYet = new ExprList();
    for (Map.Entry<Var, Set<Node>> entry : lookups.terms().entrySet()) {
      Var variable = entry.getKey();
      Op table =
          OpTable.create(
              new TableData(
                  List.of(variable),
                  entry.getValue().stream()
                      .map(term -> BindingFactory.binding(variable, term))
                      .toList()));
      Op rows =
          OpSequence.create(table, match(pattern, union(bound, Set.of(variable)), conditions));
      branches.add(OpFilter.filterAlways(ExprList.copy(notFoundYet), rows));
      notFoundYet.add(StandardExpressions.isNoneOf(variable, entry.getValue()));
    }
    return branches;
  }

  /** Cuts the pattern in two where its first part settles a condition. */
  private Op match(Op pattern, Set<Var> bound, List<Conjunct> conditions) {
    Set<Var> own = scopes.possible(pattern);
    List<Triple> triples = pattern instanceof OpBGP bgp ? bgp.getPattern().getList() : List.of();
    List<Triple> first =
        equatedPart(triples, bound, conditions)
            .orElseGet(() -> settlingPart(triples, bound, conditions));
    if (first.size() == triples.size()) {
      return planner.filter(pattern, union(bound, own), conditions);
    }
    List<Triple> rest = new ArrayList<>(triples);
    rest.removeAll(first);
    Set<Var> early = Scopes.variables(first);
    List<Conjunct> later = new ArrayList<>(conditions);
    List<Conjunct> settled = QueryPlanner.take(later, one -> one.isSettled(early, own));
    return OpSequence.create(
        match(new OpBGP(BasicPattern.wrap(first)), bound, settled),
        plan(new OpBGP(BasicPattern.wrap(rest)), union(bound, early), later));
  }

  /**
   * The triples connected with one side of an equation, if nothing else joins the two sides. The
   * side that is likely to have fewer matches is taken, to look the other up by.
   */
  private Optional<List<Triple>> equatedPart(
      List<Triple> triples, Set<Var> bound, List<Conjunct> conditions) {
    Set<Var> own = Scopes.variables(triples);
    List<List<Triple>> sides = new ArrayList<>();
    for (Equation equation : equations(conditions)) {
      List<Triple> part = connected(triples, scopes.mentioned(equation.value()));
      if (!part.isEmpty()
          && own.contains(equation.variable())
          && !Scopes.variables(part).contains(equation.variable())) {
        sides.add(part);
      }
    }
    return sides.stream()
        .min(
            Comparator.comparing((List<Triple> part) -> disjoint(Scopes.variables(part), bound))
                .thenComparing(part -> part.stream().noneMatch(PatternPlanner::hasConstantEnd))
                .thenComparing(part -> triples.indexOf(part.get(0))));
  }

  private static boolean hasConstantEnd(Triple triple) {
    return triple.getSubject().isConcrete() || triple.getObject().isConcrete();
  }

  private static List<Triple> connected(List<Triple> triples, Set<Var> variables) {
    List<Triple> part =
        triples.stream()
            .filter(triple -> !disjoint(Scopes.variables(List.of(triple)), variables))
            .toList();
    Set<Var> reached = Scopes.variables(part);
    return variables.containsAll(reached) ? part : connected(triples, reached);
  }

  /** The fewest leading triples that settle a condition, and use a bound variable if any does. */
  private static List<Triple> settlingPart(
      List<Triple> triples, Set<Var> bound, List<Conjunct> conditions) {
    Set<Var> own = Scopes.variables(triples);
    for (int size = 1; size < triples.size() && !conditions.isEmpty(); size++) {
      Set<Var> early = Scopes.variables(triples.subList(0, size));
      if (disjoint(early, bound) == disjoint(own, bound)
          && conditions.stream().anyMatch(condition -> condition.isSettled(early, own))) {
        return triples.subList(0, size);
      }
    }
    return triples;
  }
}
