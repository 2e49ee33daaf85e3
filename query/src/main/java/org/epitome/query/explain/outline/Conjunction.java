package org.epitome.query.explain.outline;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.Path;
import org.epitome.query.algebra.Paths;

/**
 * Clauses in the form in which they are matched: the plain steps of paths are triples. A test
 * demands nothing of a variable that no edge has.
 */
public record Conjunction(List<TriplePath> edges, List<Expr> tests) {
  private static final String JOINT = "?joint";

  public static Conjunction of(List<? extends Clause> clauses) {
    List<TriplePath> edges = new ArrayList<>();
    List<Expr> tests = new ArrayList<>();
    for (Clause clause : clauses) {
      if (clause instanceof Clause.Edge edge) {
        edges.addAll(steps(edge));
      } else {
        tests.add(((Clause.Test) clause).condition());
      }
    }
    return new Conjunction(edges, tests);
  }

  /** The edges of one clause, from its subject to its object. */
  public static List<TriplePath> steps(Clause.Edge edge) {
    TriplePath pattern = edge.pattern();
    if (pattern.isTriple()) {
      return List.of(pattern);
    }
    List<TriplePath> steps = new ArrayList<>();
    flatten(
        pattern.getSubject(), pattern.getPath(), pattern.getObject(), JOINT + edge.site(), steps);
    return steps;
  }

  /** A sequence that may be empty stays whole, as its ends need not be nodes of the graph. */
  private static void flatten(Node from, Path path, Node to, String name, List<TriplePath> steps) {
    if (path instanceof P_Inverse inverse) {
      flatten(to, inverse.getSubPath(), from, name, steps);
    } else if (path instanceof P_Seq sequence && !Paths.mayBeEmpty(sequence)) {
      Var joint = Var.alloc(name);
      flatten(from, sequence.getLeft(), joint, name + "l", steps);
      flatten(joint, sequence.getRight(), to, name + "r", steps);
    } else {
      steps.add(new TriplePath(from, path, to));
    }
  }

  public Conjunction without(TriplePath edge) {
    return new Conjunction(edges.stream().filter(other -> !other.equals(edge)).toList(), tests);
  }

  /** The subjects and objects. */
  public Set<Node> ends() {
    Set<Node> ends = new LinkedHashSet<>();
    edges.stream()
        .flatMap(edge -> Stream.of(edge.getSubject(), edge.getObject()))
        .forEach(ends::add);
    return ends;
  }

  /** Whether a term is a variable that stands between two steps of a path. */
  public static boolean isJoint(Node term) {
    return term.isVariable() && term.getName().startsWith(JOINT);
  }
}
