package org.epitome.query.blocks;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_Exists;
import org.apache.jena.sparql.expr.E_NotExists;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunctionOp;
import org.apache.jena.sparql.expr.ExprList;
import org.epitome.query.algebra.Operators;
import org.epitome.query.path.ArqPaths;
import org.epitome.query.path.PathExpr;
import org.epitome.query.path.PathExpr.NodeTest;
import org.epitome.query.prune.BlockPlacement;
import org.epitome.query.prune.Pruner;
import org.epitome.query.summary.Exactness;
import org.epitome.query.summary.Quotient;

/**
 * The exact answer to a pattern, on blocks: the distinct rows of some variables on the data are
 * these rows with each block replaced by each of its members.
 *
 * @param rows values of the summary's graph, one for each column
 * @param read the summary nodes that take part
 */
record BlockMatches(List<Var> columns, Collection<IntList> rows, BitSet read) {
  /** Takes triples and paths, and around them filters that are EXISTS or NOT EXISTS alone. */
  static Optional<BlockMatches> of(Quotient summary, Op op, Set<Var> wanted) {
    List<TriplePath> patterns = new ArrayList<>();
    Op inner = op instanceof OpFilter filter ? filter.getSubOp() : op;
    if (!conjunction(inner, patterns) || !Exactness.holds(summary, PathExpr.stay())) {
      return Optional.empty();
    }
    Set<Var> variables = variables(patterns);
    Map<Node, PathExpr> tests = new HashMap<>();
    if (op instanceof OpFilter filter) {
      for (Expr condition : ExprList.splitConjunction(filter.getExprs())) {
        if (!addTest(summary, condition, variables, tests)) {
          return Optional.empty();
        }
      }
    }
    List<Var> columns = variables.stream().filter(wanted::contains).toList();
    // A test keeps a union of blocks, but only at a root does that leave the tree exact.
    Set<Var> roots = new HashSet<>(columns);
    tests.keySet().forEach(variable -> roots.add(Var.alloc(variable)));
    Set<Node> schemaVariables = schemaVariables(summary, patterns);
    if (tests.keySet().stream().anyMatch(variable -> !isEnd(variable, patterns))
        || !new TreeShapes(summary, patterns, schemaVariables).isExactFor(roots)) {
      return Optional.empty();
    }
    BlockPlacement embedding = new BlockPlacement(summary, patterns);
    embedding.close(tests);
    return rows(embedding, patterns, columns)
        .map(rows -> new BlockMatches(columns, rows, embedding.allNodes()));
  }

  private static Optional<? extends Collection<IntList>> rows(
      BlockPlacement embedding, List<TriplePath> patterns, List<Var> columns) {
    if (embedding.isRuledOut()) {
      return Optional.of(List.of());
    }
    if (embedding.isTree() && columns.isEmpty()) {
      return Optional.of(List.of(IntList.of()));
    }
    if (embedding.isTree() && columns.size() == 1 && isEnd(columns.get(0), patterns)) {
      return Optional.of(embedding.nodesOf(columns.get(0)).stream().mapToObj(IntList::of).toList());
    }
    return patterns.stream().allMatch(TriplePath::isTriple)
        ? embedding.rows(columns)
        : Optional.empty();
  }

  private static boolean isEnd(Node term, List<TriplePath> patterns) {
    return patterns.stream().anyMatch(pattern -> BlockPlacement.hasEnd(pattern, term));
  }

  /** Adds the patterns of a non-empty conjunction of plain triples and paths. */
  private static boolean conjunction(Op op, List<TriplePath> patterns) {
    if (op instanceof OpJoin || op instanceof OpSequence) {
      return Operators.operands(op).stream().allMatch(operand -> conjunction(operand, patterns));
    }
    List<TriplePath> own = Pruner.patternsOf(op).orElse(List.of());
    patterns.addAll(own);
    return !own.isEmpty()
        && own.stream()
            .flatMap(pattern -> Stream.of(pattern.getSubject(), pattern.getObject()))
            .allMatch(term -> Var.isVar(term) || term.isConcrete());
  }

  private static Set<Var> variables(List<TriplePath> patterns) {
    return patterns.stream()
        .flatMap(each -> Stream.of(each.getSubject(), each.getPredicate(), each.getObject()))
        .filter(Var::isVar)
        .map(Var::alloc)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  /** The variables that are a property, or at an end of an edge where the summary has no block. */
  private static Set<Node> schemaVariables(Quotient summary, List<TriplePath> patterns) {
    Set<Node> variables = new HashSet<>();
    for (TriplePath pattern : patterns) {
      if (pattern.isTriple() && ArqPaths.of(pattern) instanceof PathExpr.Step step) {
        variables.add(pattern.getPredicate());
        if (!summary.reachesBlocks(step)) {
          variables.add(pattern.getObject());
        }
        if (!summary.reachesBlocks(step.inverse())) {
          variables.add(pattern.getSubject());
        }
      }
    }
    return variables;
  }

  private static boolean addTest(
      Quotient summary, Expr condition, Set<Var> outer, Map<Node, PathExpr> tests) {
    List<TriplePath> patterns = new ArrayList<>();
    if (!(condition instanceof E_Exists || condition instanceof E_NotExists)
        || !conjunction(((ExprFunctionOp) condition).getGraphPattern(), patterns)
        || patterns.stream().anyMatch(pattern -> Var.isVar(pattern.getPredicate()))) {
      return false;
    }
    List<Var> shared = variables(patterns).stream().filter(outer::contains).toList();
    if (shared.size() != 1) {
      return false;
    }
    Optional<PathExpr> test =
        new TreeShapes(summary, patterns, Set.of())
            .asTest(shared.get(0))
            .map(tree -> new NodeTest(tree, condition instanceof E_NotExists));
    test.ifPresent(
        found ->
            tests.merge(
                shared.get(0), found, (one, other) -> PathExpr.sequence(List.of(one, other))));
    return test.isPresent();
  }
}
