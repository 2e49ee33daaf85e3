package org.epitome.query.explain.outline;

import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.riot.out.NodeFmtLib;
import org.apache.jena.riot.system.PrefixMap;
import org.apache.jena.riot.system.PrefixMapFactory;
import org.apache.jena.shared.PrefixMapping;
import org.apache.jena.sparql.core.Prologue;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.ExprList;
import org.apache.jena.sparql.path.P_Alt;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.P_NegPropSet;
import org.apache.jena.sparql.path.P_OneOrMore1;
import org.apache.jena.sparql.path.P_Path1;
import org.apache.jena.sparql.path.P_Path2;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.P_ZeroOrOne;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.path.PathWriter;
import org.apache.jena.sparql.serializer.SerializationContext;
import org.apache.jena.sparql.util.ExprUtils;
import org.apache.jena.vocabulary.RDF;

/** Writes terms, paths and clauses in SPARQL, with some prefixes. */
public final class Notation {
  private final PrefixMapping mapping;
  private final PrefixMap prefixes;

  public Notation(PrefixMapping mapping) {
    this.mapping = mapping;
    prefixes = PrefixMapFactory.create(mapping);
  }

  public String of(Node term) {
    if (term.isVariable()) {
      Node written = QueryOutline.asWritten(term);
      return Var.isNamedVar(written) ? "?" + written.getName() : "[]";
    }
    return NodeFmtLib.str(term, prefixes);
  }

  /** A term in the place of a property. */
  public String ofProperty(Node property) {
    return property.equals(RDF.Nodes.type) ? "a" : of(property);
  }

  public String of(Path path) {
    if (path instanceof P_Link link) {
      return ofProperty(link.getNode());
    } else if (path instanceof P_NegPropSet) {
      return PathWriter.asString(path, new Prologue(mapping));
    } else if (path instanceof P_Path2 pair) {
      return inside(pair.getLeft(), path)
          + (path instanceof P_Seq ? "/" : "|")
          + inside(pair.getRight(), path);
    }
    String operand = inside(((P_Path1) path).getSubPath(), path);
    if (path instanceof P_Inverse) {
      return "^" + operand;
    }
    return operand + (path instanceof P_ZeroOrOne ? "?" : path instanceof P_OneOrMore1 ? "+" : "*");
  }

  private String inside(Path operand, Path path) {
    boolean isBare =
        binding(operand) > binding(path)
            || (path instanceof P_Path2 && binding(operand) == binding(path));
    return isBare ? of(operand) : "(" + of(operand) + ")";
  }

  private static int binding(Path path) {
    if (path instanceof P_Path2) {
      return path instanceof P_Alt ? 0 : 1;
    }
    return path instanceof P_Inverse ? 2 : path instanceof P_Path1 ? 3 : 4;
  }

  public String of(TriplePath pattern) {
    return String.join(
        " ",
        of(pattern.getSubject()),
        pattern.isTriple() ? ofProperty(pattern.getPredicate()) : of(pattern.getPath()),
        of(pattern.getObject()));
  }

  public String of(Clause clause) {
    if (clause instanceof Clause.Edge edge) {
      return of(edge.pattern());
    }
    Clause.Test test = (Clause.Test) clause.map(QueryOutline::asWritten);
    if (test.isTable()) {
      return "VALUES %s { %s }".formatted(terms(test, true), terms(test, false));
    }
    String text =
        ExprUtils.fmtSPARQL(new ExprList(test.condition()), new SerializationContext(mapping));
    return text.startsWith("( ") && text.endsWith(" )")
        ? "FILTER(" + text.substring(2, text.length() - 2) + ")"
        : "FILTER(" + text + ")";
  }

  private String terms(Clause clause, boolean variables) {
    return clause.terms().stream()
        .filter(term -> variables == term.isVariable() && !clause.variables().isEmpty())
        .map(this::of)
        .collect(Collectors.joining(" "));
  }
}
