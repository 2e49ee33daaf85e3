package org.epitome.query.path;

import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.path.P_Alt;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_NegPropSet;
import org.apache.jena.sparql.path.P_OneOrMore1;
import org.apache.jena.sparql.path.P_Path0;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.P_ZeroOrMore1;
import org.apache.jena.sparql.path.P_ZeroOrOne;
import org.apache.jena.sparql.path.Path;
import org.epitome.io.term.Terms;
import org.epitome.query.path.PathExpr.Repeat;
import org.epitome.query.path.PathExpr.Step;

/** The property paths of standard SPARQL in our own terms. */
public final class ArqPaths {
  private ArqPaths() {}

  /** What joins the two ends of a pattern. A variable property is any edge. */
  public static PathExpr of(TriplePath pattern) {
    if (!pattern.isTriple()) {
      return of(pattern.getPath());
    }
    Node property = pattern.getPredicate();
    return property.isConcrete() ? Step.along(Terms.format(property)) : Step.ANY;
  }

  private static PathExpr of(Path path) {
    if (path instanceof P_Path0 link) {
      return new Step(List.of(Terms.format(link.getNode())), false, link.isForward());
    }
    if (path instanceof P_NegPropSet set) {
      return Step.otherThan(terms(set.getFwdNodes()), terms(set.getBwdNodes()));
    }
    if (path instanceof P_Inverse inverse) {
      return of(inverse.getSubPath()).inverse();
    }
    if (path instanceof P_Seq pair) {
      return PathExpr.sequence(List.of(of(pair.getLeft()), of(pair.getRight())));
    }
    if (path instanceof P_Alt pair) {
      return PathExpr.either(List.of(of(pair.getLeft()), of(pair.getRight())));
    }
    if (path instanceof P_ZeroOrOne optional) {
      return new Repeat(of(optional.getSubPath()), true, false);
    }
    if (path instanceof P_ZeroOrMore1 star) {
      return new Repeat(of(star.getSubPath()), true, true);
    }
    if (path instanceof P_OneOrMore1 plus) {
      return new Repeat(of(plus.getSubPath()), false, true);
    }
    throw new IllegalArgumentException("not a standard property path: " + path);
  }

  private static List<String> terms(List<Node> nodes) {
    return nodes.stream().map(Terms::format).toList();
  }
}
