package org.epitome.query.prune;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BinaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.Op1;
import org.apache.jena.sparql.algebra.op.OpBGP;
import org.apache.jena.sparql.algebra.op.OpDistinctReduced;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpGroup;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpOrder;
import org.apache.jena.sparql.algebra.op.OpPath;
import org.apache.jena.sparql.algebra.op.OpProject;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpSlice;
import org.apache.jena.sparql.algebra.op.OpTable;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_Exists;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprList;
import org.epitome.query.algebra.Operators;
import org.epitome.query.summary.Quotient;

/**
 * Works out what every solution of a query must match, as a choice of conjunctions of patterns, and
 * drops each conjunction that the summary rules out. If none is left there is no solution.
 *
 * <p>Whatever could succeed on a graph with no match asks for nothing: the right side of OPTIONAL
 * and MINUS, NOT EXISTS, value filters, an aggregate without GROUP BY, GRAPH and SERVICE.
 */
public final class Pruner {
  private static final int MOST_CHOICES = 64;
  private static final List<List<TriplePath>> ANYTHING = List.of(List.of());

  private final Quotient summary;
  private final Map<List<TriplePath>, BlockPlacement> embeddings = new HashMap<>();
  private int hiddenVariables;

  public Pruner(Quotient summary) {
    this.summary = summary;
  }

  /** True only if the query has no row, no triple or the answer false. */
  public boolean isEmpty(Query query) {
    boolean describesConstant = query.isDescribeType() && !query.getResultURIs().isEmpty();
    return !query.hasDatasetDescription()
        && !describesConstant
        && query.getQueryPattern() != null
        && isEmpty(Algebra.compile(query));
  }

  public boolean isEmpty(Op op) {
    return choices(op).isEmpty();
  }

  /** Worked out once for each conjunction. */
  public BlockPlacement embedding(List<TriplePath> patterns) {
    return embeddings.computeIfAbsent(patterns, unused -> new BlockPlacement(summary, patterns));
  }

  /** The patterns of a basic graph pattern or a path. */
  public static Optional<List<TriplePath>> patternsOf(Op op) {
    if (op instanceof OpBGP bgp) {
      return Optional.of(bgp.getPattern().getList().stream().map(TriplePath::new).toList());
    }
    return op instanceof OpPath path
        ? Optional.of(List.of(path.getTriplePath()))
        : Optional.empty();
  }

  private List<List<TriplePath>> choices(Op op) {
    Optional<List<TriplePath>> patterns = patternsOf(op);
    if (patterns.isPresent()) {
      return possible(List.of(hide(patterns.get(), variable -> false)));
    }
    List<Op> operands = Operators.operands(op);
    if (op instanceof OpJoin || op instanceof OpSequence) {
      List<List<TriplePath>> all = ANYTHING;
      for (Op operand : operands) {
        all = joined(all, choices(operand), (left, right) -> right);
      }
      return all;
    }
    if (op instanceof OpUnion) {
      return Operators.branches(op).stream().flatMap(operand -> choices(operand).stream()).toList();
    }
    if (op instanceof OpLeftJoin || op instanceof OpMinus) {
      return choices(operands.get(0));
    }
    if (op instanceof OpTable table) {
      return table.getTable().isEmpty() ? List.of() : ANYTHING;
    }
    return op instanceof Op1 unary ? choicesOfUnary(unary) : ANYTHING;
  }

  private List<List<TriplePath>> choicesOfUnary(Op1 op) {
    if (op instanceof OpFilter filter) {
      List<List<TriplePath>> all = choices(op.getSubOp());
      for (Expr condition : ExprList.splitConjunction(filter.getExprs())) {
        if (condition instanceof E_Exists exists) {
          all =
              joined(
                  all,
                  choices(exists.getGraphPattern()),
                  (outer, inner) -> hide(inner, variable -> !mentions(outer, variable)));
        }
      }
      return all;
    }
    if (op instanceof OpProject project) {
      return keeping(project.getVars(), op.getSubOp());
    }
    if (op instanceof OpGroup group && !group.getGroupVars().isEmpty()) {
      List<Var> keys = new ArrayList<>(group.getGroupVars().getVars());
      keys.removeIf(group.getGroupVars()::hasExpr);
      return keeping(keys, op.getSubOp());
    }
    boolean passesRowsOn =
        op instanceof OpExtend
            || op instanceof OpDistinctReduced
            || op instanceof OpOrder
            || op instanceof OpSlice;
    return passesRowsOn ? choices(op.getSubOp()) : ANYTHING;
  }

  private List<List<TriplePath>> keeping(List<Var> visible, Op op) {
    return choices(op).stream()
        .map(choice -> hide(choice, variable -> !visible.contains(variable)))
        .toList();
  }

  private List<List<TriplePath>> joined(
      List<List<TriplePath>> lefts,
      List<List<TriplePath>> rights,
      BinaryOperator<List<TriplePath>> rightBesideLeft) {
    if ((long) lefts.size() * rights.size() > MOST_CHOICES) {
      return lefts; // Asking for less is always safe.
    }
    List<List<TriplePath>> both = new ArrayList<>();
    for (List<TriplePath> left : lefts) {
      for (List<TriplePath> right : rights) {
        List<TriplePath> choice = new ArrayList<>(left);
        choice.addAll(rightBesideLeft.apply(left, right));
        both.add(choice);
      }
    }
    return lefts.equals(ANYTHING) ? both : possible(both);
  }

  private List<List<TriplePath>> possible(List<List<TriplePath>> choices) {
    return choices.stream().filter(choice -> embedding(choice).mayMatch()).toList();
  }

  private static boolean mentions(List<TriplePath> patterns, Node variable) {
    return patterns.stream()
        .anyMatch(
            pattern ->
                BlockPlacement.hasEnd(pattern, variable)
                    || variable.equals(pattern.getPredicate()));
  }

  /** Gives new names to hidden variables, and to triple terms that have variables inside. */
  private List<TriplePath> hide(List<TriplePath> patterns, Predicate<Node> isHidden) {
    Map<Node, Node> names = new HashMap<>();
    UnaryOperator<Node> rename =
        term ->
            term.isConcrete() || (Var.isVar(term) && !isHidden.test(term))
                ? term
                : names.computeIfAbsent(term, unused -> Var.alloc("%" + hiddenVariables++));
    List<TriplePath> renamed = new ArrayList<>();
    for (TriplePath pattern : patterns) {
      Node subject = rename.apply(pattern.getSubject());
      Node object = rename.apply(pattern.getObject());
      renamed.add(
          pattern.isTriple()
              ? new TriplePath(Triple.create(subject, rename.apply(pattern.getPredicate()), object))
              : new TriplePath(subject, pattern.getPath(), object));
    }
    return renamed;
  }
}
