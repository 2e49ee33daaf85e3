package org.epitome.query.blocks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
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
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.Unstable;
import org.apache.jena.sparql.expr.aggregate.AggCountVarDistinct;
import org.epitome.query.sparql.Explanation;
import org.epitome.query.sparql.Operators;
import org.epitome.query.summary.Quotient;

/**
 * Replaces patterns by tables worked out on blocks, where only the distinct values of some
 * variables matter: under DISTINCT, COUNT(DISTINCT) or ASK.
 *
 * <pre>
 * (distinct (project (?x) (bgp (?x a :C) (?x :p ?y))))  becomes  (distinct (project (?x) (table …)))
 * </pre>
 *
 * Blocks say nothing of how often a row occurs, so anything else is left alone.
 */
record OnBlocks(Quotient summary, Explanation explanation) {
  /** For an operator whose rows count as often as they occur. */
  Op rewrite(Op op) throws IOException {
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
  Op rewriteSet(Op op, Set<Var> wanted) throws IOException {
    Optional<BlockMatches> matches = BlockMatches.of(summary, op, wanted);
    if (matches.isPresent()) {
      BlockTables tables = new BlockTables(summary, matches.get());
      if (summary.facts().hasExtents() || wanted.stream().noneMatch(tables::hasBlocks)) {
        explain(matches.get());
        return tables.expanded();
      }
      explanation.note("a pattern is exact on blocks, but the summary has no extents");
      return op;
    }
    if (op instanceof OpUnion union) {
      return union.copy(rewriteSet(union.getLeft(), wanted), rewriteSet(union.getRight(), wanted));
    }
    if (!(op instanceof OpDistinct || passesValuesOn(op))
        || Operators.anyCall(op, OnBlocks::dependsOnMoreThanValues)) {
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

  private Op rewriteGroup(OpGroup group) throws IOException {
    List<Var> keys = group.getGroupVars().getVars();
    List<Var> counted = new ArrayList<>();
    for (ExprAggregator aggregate : group.getAggregators()) {
      Expr argument =
          aggregate.getAggregator() instanceof AggCountVarDistinct count
              ? count.getExprList().get(0)
              : null;
      if (argument == null || !argument.isVariable()) {
        return group.copy(rewrite(group.getSubOp()));
      }
      counted.add(argument.asVar());
    }
    if (!group.getGroupVars().getExprs().isEmpty()) {
      return group.copy(rewrite(group.getSubOp()));
    }
    Set<Var> wanted = new HashSet<>(keys);
    wanted.addAll(counted);
    Optional<BlockMatches> matches =
        counted.size() == 1 ? BlockMatches.of(summary, group.getSubOp(), wanted) : Optional.empty();
    if (matches.isPresent() && matches.get().columns().containsAll(wanted)) {
      BlockTables tables = new BlockTables(summary, matches.get());
      if (keys.stream().noneMatch(tables::hasBlocks)) {
        explain(matches.get());
        return tables.counted(group, counted.get(0));
      }
    }
    return group.copy(rewriteSet(group.getSubOp(), wanted));
  }

  private void explain(BlockMatches matches) throws IOException {
    if (explanation.isWanted()) {
      explanation.note("exact on blocks: " + summary.saving(matches.read()));
    }
  }
}
