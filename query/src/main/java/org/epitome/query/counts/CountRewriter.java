package org.epitome.query.counts;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.Table;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.Op2;
import org.apache.jena.sparql.algebra.op.OpDistinct;
import org.apache.jena.sparql.algebra.op.OpDistinctReduced;
import org.apache.jena.sparql.algebra.op.OpGraph;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpN;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.op.OpSlice;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.core.VarExprList;
import org.apache.jena.sparql.expr.ExprAggregator;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.aggregate.AggCount;
import org.apache.jena.sparql.expr.aggregate.AggCountDistinct;
import org.epitome.query.algebra.Operators;
import org.epitome.query.algebra.Scopes;
import org.epitome.query.graph.Allowance;
import org.jspecify.annotations.Nullable;

/**
 * Replaces each group, each DISTINCT and the pattern of an ASK by its table, where the profile
 * gives that exactly. Inner ones come first. What lies above, such as HAVING and ORDER BY, stays.
 *
 * <pre>
 * (group (?c) ((?n (count))) (bgp (?s a ?c)))   becomes   (table (?c ?n) …)
 * </pre>
 */
final class CountRewriter {
  private final Holdings holdings;
  private final Set<Node> typeProperties;
  private final boolean keepsFirstRows;
  private final Scopes scopes = new Scopes();
  private @Nullable String obstacle;

  /** {@code keepsFirstRows} says that a LIMIT without ORDER BY must give the rows of the data. */
  CountRewriter(Holdings holdings, Set<Node> typeProperties, boolean keepsFirstRows) {
    this.holdings = holdings;
    this.typeProperties = typeProperties;
    this.keepsFirstRows = keepsFirstRows;
  }

  /** Why the last part that was tried in vain has no table. */
  Optional<String> obstacle() {
    return Optional.ofNullable(obstacle);
  }

  /** Gives the operator itself if nothing changes. */
  Op rewrite(Query query, Op algebra) {
    Op rewritten = rewrite(algebra);
    if (!query.isAskType() || !Operators.readsGraph(rewritten)) {
      return rewritten;
    }
    VarExprList constantKey = new VarExprList();
    constantKey.add(scopes.hiddenVariable(), NodeValue.TRUE);
    return table(OpGroup.create(rewritten, constantKey, List.of())).orElse(rewritten);
  }

  private Op rewrite(Op op) {
    if (op instanceof OpGraph || op instanceof OpService || !Operators.readsGraph(op)) {
      return op;
    }
    Op inner = withOperandsRewritten(op);
    if (op instanceof OpSlice slice && keepsFirstRows && inner != op && !keepsAll(slice, inner)) {
      return op;
    } else if (!Operators.readsGraph(inner)) {
      return inner;
    } else if (inner instanceof OpGroup group) {
      return table(overDistinctRows(group)).orElse(inner);
    }
    return inner instanceof OpDistinctReduced distinct ? distinct(distinct) : inner;
  }

  private Op withOperandsRewritten(Op op) {
    List<Op> before = op instanceof OpUnion ? Operators.branches(op) : Operators.operands(op);
    List<Op> after = new ArrayList<>();
    boolean changed = false;
    for (Op operand : before) {
      Op rewritten = rewrite(operand);
      changed |= rewritten != operand;
      after.add(rewritten);
    }
    if (!changed) {
      return op;
    } else if (op instanceof Op2 binary) {
      return after.stream().reduce(binary::copy).orElseThrow();
    }
    return op instanceof Op1 unary ? unary.copy(after.get(0)) : ((OpN) op).copy(after);
  }

  /** Whether the order in which rows are found cannot change which of them the slice keeps. */
  private static boolean keepsAll(OpSlice slice, Op rewritten) {
    if (!Operators.takesFirstRows(slice)) {
      return true;
    }
    Op rows = rewritten;
    while (rows instanceof Op1 unary) {
      rows = unary.getSubOp();
    }
    return rows instanceof OpTable table
        && slice.getStart() <= 0
        && (slice.getLength() == Query.NOLIMIT || table.getTable().size() <= slice.getLength());
  }

  /** COUNT(DISTINCT *) is the COUNT(*) of the distinct rows. */
  private static OpGroup overDistinctRows(OpGroup group) {
    List<ExprAggregator> aggregates = group.getAggregators();
    if (aggregates.size() != 1
        || !(aggregates.get(0).getAggregator() instanceof AggCountDistinct)) {
      return group;
    }
    return OpGroup.create(
        new OpDistinct(group.getSubOp()),
        group.getGroupVars(),
        List.of(new ExprAggregator(aggregates.get(0).getVar(), new AggCount())));
  }

  /** The rows under the projection and the order are grouped by all that those two read. */
  private Op distinct(OpDistinctReduced distinct) {
    Op below = distinct.getSubOp();
    List<Var> kept = scopes.possible(below).stream().filter(one -> Var.isNamedVar(one)).toList();
    Op sorted = below instanceof OpProject project ? project.getSubOp() : below;
    Op rows = sorted instanceof OpOrder order ? order.getSubOp() : sorted;
    Set<Var> keys = new LinkedHashSet<>(kept);
    if (sorted != rows) {
      Operators.expressions(sorted).forEach(key -> keys.addAll(scopes.mentioned(key)));
    }
    if (keys.isEmpty()) {
      return distinct;
    }
    VarExprList columns = new VarExprList();
    keys.forEach(columns::add);
    return table(OpGroup.create(rows, columns, List.of()))
        .map(table -> sorted == rows ? table : ((Op1) sorted).copy(table))
        .map(table -> below == sorted ? table : ((Op1) below).copy(table))
        .<Op>map(distinct::copy)
        .orElse(distinct);
  }

  private Optional<Op> table(OpGroup group) {
    for (boolean finest : List.of(false, true)) {
      Allowance.Tab held = new Allowance.Tab(); // A table is held until the query ends.
      try {
        return Optional.of(OpTable.create(fold(group, finest, held)));
      } catch (Unanswerable e) {
        held.close();
        obstacle = e.getMessage();
      }
    }
    return Optional.empty();
  }

  private Table fold(OpGroup group, boolean finest, Allowance.Tab held) {
    Resolution resolution = new Resolution(group, typeProperties, scopes, finest);
    if (group.getGroupVars().getVars().stream().anyMatch(resolution::isNameless)) {
      throw Unanswerable.needsNodes();
    }
    Slots row = new Slots();
    Folding folding = new Folding(holdings, group, row, held);
    new PatternMatchers(holdings, resolution, scopes, row, false)
        .of(group.getSubOp(), Set.of())
        .match(null, folding::add);
    return folding.table();
  }
}
