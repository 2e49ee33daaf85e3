package org.epitome.query.blocks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.OpVars;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.OpDistinct;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpSlice;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_Function;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.Unstable;
import org.apache.jena.sparql.expr.aggregate.AggCountVarDistinct;
import org.epitome.query.algebra.Operators;
import org.epitome.query.sparql.WorkEstimate;

/**
 * Finds the parts of a query where only the distinct values of some variables matter: under
 * DISTINCT, COUNT(DISTINCT) or ASK. It replaces those that a source knows by tables.
 *
 * <pre>
 * (distinct (project (?x) (bgp (?x a :C) (?x :p ?y))))  becomes  (distinct (project (?x) (table …)))
 * </pre>
 *
 * Summaries say nothing of how often a row occurs, so anything else is left alone.
 */
public record SetRewriter(Source source) {
  /** A chance of an exact answer is worth so many times the work of a chance of narrowing. */
  public static final int ODDS = 10;

  /** Knows the answers to some patterns. */
  public interface Source {
    /** An operator with the same set of rows over the wanted variables. */
    Optional<Op> rows(Op op, Set<Var> wanted) throws IOException;

    /** The result of a group whose one aggregate is the COUNT(DISTINCT) of a variable. */
    default Optional<Op> counts(OpGroup group, Var counted, Set<Var> wanted) throws IOException {
      return Optional.empty();
    }
  }

  /**
   * What some work counts for in {@link WorkEstimate}: less, if it may spare the data altogether.
   */
  public static long stake(long work, Query query, Op algebra) {
    return query.isAskType() || Operators.any(algebra, SetRewriter::takesSet) ? work / ODDS : work;
  }

  private static boolean takesSet(Op op) {
    return op instanceof OpDistinct || (op instanceof OpGroup group && counted(group).isPresent());
  }

  public Op rewrite(Query query, Op algebra) throws IOException {
    return query.isAskType() ? rewriteSet(algebra, Set.of()) : rewrite(algebra);
  }

  /** For an operator whose rows count as often as they occur. */
  private Op rewrite(Op op) throws IOException {
    if (op instanceof OpDistinct distinct) {
      return distinct.copy(rewriteSet(distinct.getSubOp(), OpVars.visibleVars(op)));
    }
    if (op instanceof OpGroup group) {
      return rewriteGroup(group);
    }
    return op instanceof OpSlice || passesValuesOn(op)
        ? ((Op1) op).copy(rewrite(((Op1) op).getSubOp()))
        : op;
  }

  /** For an operator of which only the set of rows over the wanted variables counts. */
  private Op rewriteSet(Op op, Set<Var> wanted) throws IOException {
    Optional<Op> known = source.rows(op, wanted);
    if (known.isPresent()) {
      return known.get();
    }
    if (op instanceof OpUnion union) {
      return union.copy(rewriteSet(union.getLeft(), wanted), rewriteSet(union.getRight(), wanted));
    }
    if (!(op instanceof OpDistinct || passesValuesOn(op))
        || Operators.anyCall(op, SetRewriter::dependsOnMoreThanValues)) {
      return rewrite(op);
    }
    Set<Var> below = new HashSet<>(wanted);
    if (op instanceof OpProject project) {
      below.retainAll(project.getVars());
    }
    Operators.expressions(op).forEach(expression -> below.addAll(expression.getVarsMentioned()));
    return ((Op1) op).copy(rewriteSet(((Op1) op).getSubOp(), below));
  }

  private static boolean passesValuesOn(Op op) {
    return op instanceof OpProject
        || op instanceof OpOrder
        || op instanceof OpFilter
        || op instanceof OpExtend;
  }

  private static boolean dependsOnMoreThanValues(ExprFunction call) {
    return call instanceof Unstable || call instanceof E_Function || call.isGraphPattern();
  }

  /** The arguments of its aggregates, if it groups by variables and counts distinct ones alone. */
  private static Optional<List<Var>> counted(OpGroup group) {
    List<Var> counted = new ArrayList<>();
    for (ExprAggregator aggregate : group.getAggregators()) {
      if (!(aggregate.getAggregator() instanceof AggCountVarDistinct count)
          || !count.getExprList().get(0).isVariable()) {
        return Optional.empty();
      }
      counted.add(count.getExprList().get(0).asVar());
    }
    return group.getGroupVars().getExprs().isEmpty() ? Optional.of(counted) : Optional.empty();
  }

  private Op rewriteGroup(OpGroup group) throws IOException {
    List<Var> counted = counted(group).orElse(null);
    if (counted == null) {
      return group.copy(rewrite(group.getSubOp()));
    }
    Set<Var> wanted = new HashSet<>(group.getGroupVars().getVars());
    wanted.addAll(counted);
    Optional<Op> known =
        counted.size() == 1 ? source.counts(group, counted.get(0), wanted) : Optional.empty();
    return known.isPresent() ? known.get() : group.copy(rewriteSet(group.getSubOp(), wanted));
  }
}
