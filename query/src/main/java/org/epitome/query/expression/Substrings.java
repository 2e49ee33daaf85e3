package org.epitome.query.expression;

import java.util.List;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.expr.nodevalue.NodeValueOps;

/** SUBSTR as XPath defines it. ARQ's cuts off the end of a string if the start is less than 1. */
final class Substrings {
  private Substrings() {}

  /** Takes a string, a position counted from 1, and perhaps a length. */
  static NodeValue of(List<NodeValue> arguments) {
    Node whole = NodeValueOps.checkAndGetStringLiteral("SUBSTR", arguments.get(0));
    String text = whole.getLiteralLexicalForm();
    double start = rounded(arguments.get(1));
    double end =
        arguments.size() > 2 ? start + rounded(arguments.get(2)) : Double.POSITIVE_INFINITY;
    double from = Math.max(start, 1) - 1;
    double to = Math.min(end - 1, text.codePointCount(0, text.length()));
    String part =
        from < to
            ? text.substring(
                text.offsetByCodePoints(0, (int) from), text.offsetByCodePoints(0, (int) to))
            : "";
    return NodeValue.makeNode(
        NodeFactory.createLiteralDirLang(
            part, whole.getLiteralLanguage(), whole.getLiteralBaseDirection()));
  }

  private static double rounded(NodeValue number) {
    return Math.floor(number.getDouble() + 0.5);
  }
}
