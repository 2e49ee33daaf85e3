package org.epitome.query.explain.outline;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprFunction;
import org.apache.jena.sparql.expr.ExprLib;
import org.apache.jena.sparql.path.P_Link;
import org.epitome.query.algebra.Operators;
import org.epitome.query.algebra.Paths;

/** One thing that the user wrote and that an answer must satisfy. */
public sealed interface Clause {
  /** Its place among all clauses of the query. */
  int site();

  /** Its variables and constants, but for those inside a path. */
  Set<Node> terms();

  /** The same clause with each of its {@link #terms} replaced. */
  Clause map(UnaryOperator<Node> change);

  /** A triple pattern, or one with a property path. */
  record Edge(int site, TriplePath pattern) implements Clause {
    @Override
    public Set<Node> terms() {
      Set<Node> terms = new LinkedHashSet<>();
      map(term -> noted(term, terms));
      return terms;
    }

    @Override
    public Edge map(UnaryOperator<Node> change) {
      Node subject = change.apply(pattern.getSubject());
      Node object = change.apply(pattern.getObject());
      return new Edge(
          site,
          pattern.isTriple()
              ? new TriplePath(Triple.create(subject, change.apply(pattern.getPredicate()), object))
              : new TriplePath(subject, pattern.getPath(), object));
    }
  }

  /**
   * A condition on values, without EXISTS.
   *
   * @param isTable whether it stands for a column of VALUES, and not for a FILTER
   */
  record Test(int site, Expr condition, boolean isTable) implements Clause {
    @Override
    public Set<Node> terms() {
      Set<Node> terms = new LinkedHashSet<>();
      map(term -> noted(term, terms));
      return terms;
    }

    @Override
    public Test map(UnaryOperator<Node> change) {
      return mapLeaves(
          leaf -> {
            Node term = leaf.isVariable() ? leaf.asVar() : leaf.getConstant().asNode();
            Node changed = change.apply(term);
            return changed.equals(term) ? leaf : ExprLib.nodeToExpr(changed);
          });
    }

    Test mapLeaves(UnaryOperator<Expr> change) {
      return new Test(site, mapped(condition, change), isTable);
    }

    private static Expr mapped(Expr expression, UnaryOperator<Expr> change) {
      return expression instanceof ExprFunction call
          ? Operators.withArguments(
              call, call.getArgs().stream().map(argument -> mapped(argument, change)).toList())
          : change.apply(expression);
    }
  }

  default Set<Var> variables() {
    Set<Var> variables = new LinkedHashSet<>();
    terms().stream().filter(Var::isVar).forEach(term -> variables.add(Var.alloc(term)));
    return variables;
  }

  /** Its IRIs and literals, those inside a path too. */
  default Stream<Node> constants() {
    Stream<Node> links = this instanceof Edge edge ? links(edge.pattern()) : Stream.empty();
    return Stream.concat(terms().stream().filter(Node::isConcrete), links).distinct();
  }

  /** The properties that a pattern follows, but for those of a negated set. */
  static Stream<Node> links(TriplePath pattern) {
    return Stream.ofNullable(pattern.getPath())
        .flatMap(Paths::parts)
        .filter(P_Link.class::isInstance)
        .map(link -> ((P_Link) link).getNode());
  }

  private static Node noted(Node term, Set<Node> terms) {
    terms.add(term);
    return term;
  }
}
