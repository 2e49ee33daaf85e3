package org.epitome.query.blocks;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.epitome.io.term.Terms;
import org.epitome.query.path.ArqPaths;
import org.epitome.query.path.PathExpr;
import org.epitome.query.path.PathExpr.Is;
import org.epitome.query.path.PathExpr.NodeTest;
import org.epitome.query.prune.BlockPlacement;
import org.epitome.query.summary.Exactness;
import org.epitome.query.summary.Quotient;

/**
 * Reads a conjunction of patterns as trees of tests, which is what blocks can answer exactly. The
 * trees are cut apart at schema nodes, as those are the same on the summary and on the data.
 *
 * @param schemaVariables those that can only be bound to schema nodes
 */
record TreeShapes(Quotient summary, List<TriplePath> patterns, Set<Node> schemaVariables) {
  /**
   * Whether the distinct values of the wanted variables are those on the summary, with each block
   * replaced by its members. That takes trees, each with at most one wanted variable.
   */
  boolean isExactFor(Set<Var> wanted) {
    Set<Node> done = new HashSet<>();
    for (TriplePath pattern : patterns) {
      if (!isOpen(pattern.getSubject()) && !isOpen(pattern.getObject())) {
        if (!isExactAround(pattern)) {
          return false;
        }
        continue;
      }
      Node root = isOpen(pattern.getSubject()) ? pattern.getSubject() : pattern.getObject();
      Set<Node> tree = new LinkedHashSet<>();
      if (!done.contains(root) && !(collect(root, -1, tree) && isExactTree(tree, wanted))) {
        return false;
      }
      done.addAll(tree);
    }
    return true;
  }

  /** The patterns as one test on a variable, if they are one tree and the test is exact. */
  Optional<PathExpr> asTest(Node root) {
    Set<Node> tree = new HashSet<>();
    boolean isOneTree =
        collect(root, -1, tree) && patterns.stream().allMatch(pattern -> touches(pattern, tree));
    return isOneTree
        ? Optional.of(tests(root, -1)).filter(test -> Exactness.holds(summary, test))
        : Optional.empty();
  }

  private static boolean touches(TriplePath pattern, Set<Node> terms) {
    return terms.contains(pattern.getSubject()) || terms.contains(pattern.getObject());
  }

  private boolean isOpen(Node term) {
    return Var.isVar(term) && !schemaVariables.contains(term);
  }

  /** Gathers a tree's variables. False if it is no tree. */
  private boolean collect(Node variable, int cameBy, Set<Node> tree) {
    if (!tree.add(variable)) {
      return false;
    }
    for (int i = 0; i < patterns.size(); i++) {
      if (i != cameBy && BlockPlacement.hasEnd(patterns.get(i), variable)) {
        Node other = otherEnd(patterns.get(i), variable);
        if (isOpen(other) && !collect(other, i, tree)) {
          return false;
        }
      }
    }
    return true;
  }

  private static Node otherEnd(TriplePath pattern, Node term) {
    return pattern.getSubject().equals(term) ? pattern.getObject() : pattern.getSubject();
  }

  private boolean isExactTree(Set<Node> tree, Set<Var> wanted) {
    List<Node> roots = tree.stream().filter(wanted::contains).toList();
    if (!roots.isEmpty()) {
      return roots.size() == 1 && isExact(roots.get(0), -1);
    }
    return tree.stream().anyMatch(root -> isExact(root, -1))
        || patterns.stream().anyMatch(pattern -> touches(pattern, tree) && isExactAround(pattern));
  }

  /** Any quotient knows whether an edge joins two sets of nodes that are unions of its blocks. */
  private boolean isExactAround(TriplePath pattern) {
    int index = patterns.indexOf(pattern);
    PathExpr path = ArqPaths.of(pattern);
    boolean isBetweenSchemaNodes = !isOpen(pattern.getSubject()) && !isOpen(pattern.getObject());
    return (pattern.isTriple() || (isBetweenSchemaNodes && Exactness.holds(summary, path)))
        && isExact(pattern.getSubject(), index)
        && isExact(pattern.getObject(), index);
  }

  private boolean isExact(Node term, int cameBy) {
    return Exactness.holds(summary, tests(term, cameBy));
  }

  private PathExpr tests(Node term, int cameBy) {
    if (!isOpen(term)) {
      return Var.isVar(term) ? PathExpr.stay() : new Is(Terms.format(term));
    }
    List<PathExpr> tests = new ArrayList<>();
    for (int i = 0; i < patterns.size(); i++) {
      TriplePath pattern = patterns.get(i);
      if (i != cameBy && BlockPlacement.hasEnd(pattern, term)) {
        PathExpr path = ArqPaths.of(pattern);
        PathExpr away = pattern.getSubject().equals(term) ? path : path.inverse();
        PathExpr beyond = tests(otherEnd(pattern, term), i);
        tests.add(new NodeTest(PathExpr.sequence(List.of(away, beyond)), false));
      }
    }
    return PathExpr.sequence(tests);
  }
}
