package org.epitome.query.planning;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.jena.query.Query;
import org.apache.jena.query.SortCondition;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpDistinct;
import org.apache.jena.sparql.algebra.op.OpDistinctReduced;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpSlice;
import org.apache.jena.sparql.algebra.op.OpTopN;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.expr.aggregate.AggCountDistinct;
import org.apache.jena.sparql.expr.aggregate.Aggregator;
import org.epitome.query.algebra.Operators;
import org.epitome.query.algebra.Scopes;

/** Plans what a SELECT does with its pattern's rows: group, sort, project, DISTINCT and LIMIT. */
record ModifierPlanner(Scopes scopes, QueryPlanner planner) {
  /** Up to so many leading rows are kept in a heap, in place of sorting all. */
  private static final int MOST_IN_HEAP = 1000;

  /** Takes from the pending conditions those that it tests. */
  Op plan(Op op, Set<Var> fed, List<Conjunct> pending) {
    if (op instanceof OpProject project) {
      Set<Var> kept = Set.copyOf(project.getVars());
      List<Conjunct> inside =
          QueryPlanner.take(pending, one -> one.isSettled(kept, one.variables()));
      return project.copy(planner.plan(project.getSubOp(), Scopes.intersection(fed, kept), inside));
    } else if (op instanceof OpDistinctReduced distinct) {
      OpProject rows = projected(distinct.getSubOp());
      List<Conjunct> inside = QueryPlanner.take(pending, Conjunct::isStable);
      if (rows.getSubOp() instanceof OpOrder order && sortsBy(order, rows.getVars())) {
        Op few = new OpDistinct(rows.copy(order.getSubOp()));
        return rows.copy(sort(order, planner.plan(few, fed, inside)));
      }
      return new OpDistinct(planner.plan(rows, fed, inside));
    } else if (op instanceof OpOrder order) {
      return sort(
          order,
          planner.plan(order.getSubOp(), fed, QueryPlanner.take(pending, Conjunct::isStable)));
    } else if (op instanceof OpSlice slice) {
      long end = Math.max(0, slice.getStart()) + slice.getLength();
      boolean isShort = slice.getLength() != Query.NOLIMIT && end > 0 && end < MOST_IN_HEAP;
      Op rows = planner.alone(slice.getSubOp());
      return slice.copy(isShort ? first((int) end, rows) : rows);
    }
    return group((OpGroup) op);
  }

  /** What {@code *} stands for leaves out the variables made for blank nodes and paths. */
  private OpProject projected(Op op) {
    return op instanceof OpProject project
        ? project
        : new OpProject(
            op, scopes.mentioned(op).stream().filter(one -> Var.isNamedVar(one)).toList());
  }

  private boolean sortsBy(OpOrder order, List<Var> variables) {
    return Operators.expressions(order).stream()
        .allMatch(key -> Operators.isStable(key) && variables.containsAll(scopes.mentioned(key)));
  }

  /** Each key is worked out once for a row, since RAND() would else change under the sort. */
  private Op sort(OpOrder order, Op rows) {
    VarExprList computed = new VarExprList();
    List<SortCondition> keys = new ArrayList<>();
    for (SortCondition key : order.getConditions()) {
      Expr value = key.getExpression();
      Var column = value.isVariable() ? value.asVar() : scopes.hiddenVariable();
      if (!value.isVariable()) {
        computed.add(column, planner.compile(value, scopes.possible(order)));
      }
      keys.add(new SortCondition(column, key.getDirection()));
    }
    return new OpOrder(computed.isEmpty() ? rows : OpExtend.create(rows, computed), keys);
  }

  private static Op first(int count, Op plan) {
    if (plan instanceof OpProject project) {
      return project.copy(first(count, project.getSubOp()));
    }
    return plan instanceof OpOrder order
        ? new OpTopN(order.getSubOp(), count, order.getConditions())
        : plan;
  }

  private Op group(OpGroup group) {
    Op rows = group.getSubOp();
    Set<Var> visible = scopes.possible(rows);
    VarExprList keys = new VarExprList();
    group
        .getGroupVars()
        .forEachVarExpr(
            (key, value) -> keys.add(key, value == null ? null : planner.compile(value, visible)));
    List<ExprAggregator> aggregates = new ArrayList<>();
    for (ExprAggregator aggregate : group.getAggregators()) {
      Aggregator function = aggregate.getAggregator();
      if (function instanceof AggCountDistinct) {
        rows = projected(rows);
      } else if (function.getExprList() != null) {
        ExprList arguments = new ExprList();
        function.getExprList().forEach(one -> arguments.add(planner.compile(one, visible)));
        function = function.copy(arguments);
      }
      aggregates.add(new ExprAggregator(aggregate.getVar(), function));
    }
    return OpGroup.create(planner.alone(rows), keys, aggregates);
  }
}
