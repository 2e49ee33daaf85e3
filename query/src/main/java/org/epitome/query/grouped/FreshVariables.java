package org.epitome.query.grouped;

import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.ARQConstants;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.aggregate.AggCountDistinct;
import org.epitome.query.rewrite.QuerySurvey;

/** Names what a rewritten query needs to refer to: super-nodes, path joints and blank nodes. */
final class FreshVariables {
  private final String prefix;
  private final Map<Node, Var> ofBlankNodes = new HashMap<>();
  private int made;

  /**
   * The variables have ordinary names, unless a {@code *} that cannot be spelt out would take them
   * in. Then they are the kind that ARQ uses for blank nodes, which no {@code *} sees.
   */
  FreshVariables(Query query) {
    String text = query.serialize();
    String name = "g";
    while (Pattern.compile("\\?" + name + "\\d").matcher(text).find()) {
      name += "g";
    }
    boolean hidden =
        new QuerySurvey(query).queries().stream().anyMatch(FreshVariables::needsItsStar);
    prefix = hidden ? ARQConstants.allocVarAnonMarker + name : name;
  }

  private static boolean needsItsStar(Query query) {
    return (query.isSelectType() && query.getProjectVars().isEmpty())
        || query.getAggregators().stream()
            .anyMatch(aggregate -> aggregate.getAggregator() instanceof AggCountDistinct);
  }

  Var next() {
    return Var.alloc(prefix + ++made);
  }

  /** A term with its blank nodes made variables, since a label may not stand in two groups. */
  Node withoutBlankNodes(Node term) {
    if (term.isTripleTerm()) {
      Triple triple = term.getTriple();
      return NodeFactory.createTripleTerm(
          withoutBlankNodes(triple.getSubject()),
          triple.getPredicate(),
          withoutBlankNodes(triple.getObject()));
    }
    return Var.isBlankNodeVar(term) ? ofBlankNodes.computeIfAbsent(term, blank -> next()) : term;
  }
}
