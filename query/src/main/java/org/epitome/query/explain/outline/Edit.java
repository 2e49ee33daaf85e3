package org.epitome.query.explain.outline;

import java.util.function.Function;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_Str;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.Path;
import org.epitome.query.algebra.Paths;

/** A small change to a query, which keeps the number and order of its clauses. */
public sealed interface Edit {
  /** In place of a site: wherever the term stands. */
  int EVERYWHERE = -1;

  Clause apply(Clause clause);

  /** Puts one term in place of another. */
  record Replace(int site, Node from, Node to) implements Edit {
    /** Puts a blank node in place of a term. */
    public static Replace byAnything(int site, Node from) {
      return new Replace(site, from, Var.alloc("?any" + site));
    }

    @Override
    public Clause apply(Clause clause) {
      return site == EVERYWHERE || site == clause.site()
          ? withTerms(clause, term -> term.equals(from) ? to : term)
          : clause;
    }
  }

  /** Puts a path in place of a property. */
  record Reroute(int site, Node property, Path path) implements Edit {
    @Override
    public Clause apply(Clause clause) {
      return site == clause.site()
          ? withLinks(clause, link -> link.equals(property) ? path : new P_Link(link))
          : clause;
    }
  }

  /** Declares a prefix for another namespace. */
  record Redeclare(String from, String to) implements Edit {
    @Override
    public Clause apply(Clause clause) {
      return withTerms(
          clause,
          term ->
              term.isURI() && term.getURI().startsWith(from)
                  ? NodeFactory.createURI(to + term.getURI().substring(from.length()))
                  : term);
    }
  }

  /** Lets a filter test the text of a variable's value. */
  record Stringify(int site, Node variable) implements Edit {
    @Override
    public Clause apply(Clause clause) {
      return site == clause.site() && clause instanceof Clause.Test test
          ? test.mapLeaves(
              leaf ->
                  leaf.isVariable() && QueryOutline.asWritten(leaf.asVar()).equals(variable)
                      ? new E_Str(leaf)
                      : leaf)
          : clause;
    }
  }

  private static Clause withTerms(Clause clause, Function<Node, Node> change) {
    Clause changed = clause.map(change::apply);
    return changed instanceof Clause.Edge edge && !edge.pattern().isTriple()
        ? withLinks(changed, link -> new P_Link(change.apply(link)))
        : changed;
  }

  private static Clause withLinks(Clause clause, Function<Node, Path> change) {
    return clause instanceof Clause.Edge edge
        ? new Clause.Edge(edge.site(), Paths.map(edge.pattern(), path -> withLinks(path, change)))
        : clause;
  }

  private static Path withLinks(Path path, Function<Node, Path> change) {
    return path instanceof P_Link link
        ? change.apply(link.getNode())
        : Paths.mapOperands(path, operand -> withLinks(operand, change));
  }
}
