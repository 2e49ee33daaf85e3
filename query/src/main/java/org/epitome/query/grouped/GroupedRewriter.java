package org.epitome.query.grouped;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.NodeFactory;
import org.apache.jena.graph.Triple;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.expr.E_IsIRI;
import org.apache.jena.sparql.expr.E_LogicalAnd;
import org.apache.jena.sparql.expr.E_LogicalNot;
import org.apache.jena.sparql.expr.E_SameTerm;
import org.apache.jena.sparql.expr.E_Str;
import org.apache.jena.sparql.expr.E_StrStartsWith;
import org.apache.jena.sparql.expr.Expr;
import org.apache.jena.sparql.expr.ExprVar;
import org.apache.jena.sparql.expr.NodeValue;
import org.apache.jena.sparql.path.P_Alt;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_Link;
import org.apache.jena.sparql.path.P_NegPropSet;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.syntax.Element;
import org.apache.jena.sparql.syntax.ElementFilter;
import org.epitome.io.result.GroupedFolder;
import org.epitome.query.algebra.Paths;
import org.epitome.query.rewrite.PatternRewriter;

/**
 * Rewrites a query so that a grouped graph answers it as the graph before grouping would.
 *
 * <pre>
 * before:  ?s :p ?o
 * after:   { ?s :p ?o FILTER (?s is no super-node) } UNION { ?g :p ?o . ?s memberOf ?g }
 * </pre>
 *
 * <p>Each triple is stored in exactly one of these ways and has at most one super-node, so it is
 * matched once. A branch that the graph cannot match is left out. Paths are unfolded into joins and
 * unions down to their {@code *}, {@code +} and {@code ?}. Inside those, {@code :p} becomes {@code
 * memberOf?/:p}: a walk that passes through a super-node could pass through any of its members, and
 * these operators do not count walks.
 *
 * <p>The query must not name a super-node or memberOf, nor be a DESCRIBE.
 */
final class GroupedRewriter extends PatternRewriter {
  private static final Node MEMBER_OF = NodeFactory.createURI(GroupedFolder.MEMBER_OF);

  private final GroupedGraph graph;
  private final FreshVariables variables;

  private GroupedRewriter(GroupedGraph graph, FreshVariables variables) {
    this.graph = graph;
    this.variables = variables;
  }

  static Query rewrite(Query query, GroupedGraph graph) {
    return new GroupedRewriter(graph, new FreshVariables(query)).rewrite(query);
  }

  @Override
  protected void copied(Query original, Query copy) {
    if (original.isSelectType() && !original.getProjectVars().isEmpty()) {
      copy.setQueryResultStar(false);
      original.getProjectVars().stream()
          .filter(variable -> !copy.getProject().contains(variable))
          .forEach(copy::addResultVar);
    }
  }

  @Override
  protected List<Element> block(List<TriplePath> patterns, Set<Var> before) {
    List<Element> parts = new ArrayList<>();
    for (TriplePath pattern : PatternOrder.of(patterns, before)) {
      Node subject = variables.withoutBlankNodes(pattern.getSubject());
      Node object = variables.withoutBlankNodes(pattern.getObject());
      if (pattern.isTriple()) {
        parts.add(triple(subject, pattern.getPredicate(), object));
      } else {
        parts.addAll(path(subject, pattern.getPath(), object));
      }
    }
    return parts;
  }

  private Element triple(Node subject, Node predicate, Node object) {
    Element direct = blockOf(List.of(pattern(subject, predicate, object)));
    if (!graph.groupsHave(predicate)) {
      return groupOf(List.of(direct));
    }
    Node group = variables.next();
    Element shared =
        groupOf(
            List.of(
                blockOf(
                    List.of(
                        pattern(group, predicate, object), pattern(subject, MEMBER_OF, group)))));
    if (!graph.singletonsHave(predicate)) {
      return shared;
    }
    List<Element> alone = new ArrayList<>(List.of(direct));
    if (predicate.isVariable()) {
      alone.add(
          new ElementFilter(
              new E_LogicalNot(
                  new E_SameTerm(new ExprVar(predicate), NodeValue.makeNode(MEMBER_OF)))));
    }
    if (subject.isVariable()) {
      alone.add(noGroup(subject));
    }
    return unionOf(List.of(groupOf(alone), shared));
  }

  private List<Element> path(Node from, Path path, Node to) {
    if (path instanceof P_Link link) {
      return List.of(triple(from, link.getNode(), to));
    }
    if (path instanceof P_Inverse inverse) {
      return path(to, inverse.getSubPath(), from);
    }
    // A joint is a node of the graph, which a constant end of an empty path need not be.
    if (path instanceof P_Seq sequence && !Paths.mayBeEmpty(sequence)) {
      Node joint = variables.next();
      List<Element> first = path(from, sequence.getLeft(), joint);
      List<Element> second = path(joint, sequence.getRight(), to);
      boolean backwards = !from.isConcrete() && to.isConcrete();
      return Stream.concat(
              (backwards ? second : first).stream(), (backwards ? first : second).stream())
          .toList();
    }
    if (path instanceof P_Alt) {
      return List.of(
          unionOf(
              Paths.alternatives(path).stream()
                  .<Element>map(one -> groupOf(path(from, one, to)))
                  .toList()));
    }
    // A negated set is one step, so here too no walk is counted twice.
    List<Element> parts =
        new ArrayList<>(List.of(blockOf(List.of(new TriplePath(from, throughGroups(path), to)))));
    Stream.of(from, to)
        .filter(Node::isVariable)
        .distinct()
        .map(GroupedRewriter::noGroup)
        .forEach(parts::add);
    return List.of(groupOf(parts));
  }

  /** A path that also links super-nodes, as it does their members. */
  private Path throughGroups(Path path) {
    if (path instanceof P_Link link) {
      return graph.groupsHave(link.getNode()) ? directlyOrThroughGroup(link) : link;
    }
    if (path instanceof P_NegPropSet negated) {
      List<Path> directions = new ArrayList<>();
      if (!negated.getFwdNodes().isEmpty() || negated.getBwdNodes().isEmpty()) {
        directions.add(allBut(negated.getFwdNodes()));
      }
      if (!negated.getBwdNodes().isEmpty()) {
        directions.add(new P_Inverse(allBut(negated.getBwdNodes())));
      }
      return Paths.anyOf(directions);
    }
    return Paths.mapOperands(path, this::throughGroups);
  }

  private static Path allBut(List<Node> predicates) {
    P_NegPropSet negated = new P_NegPropSet();
    predicates.forEach(predicate -> negated.add(new P_Link(predicate)));
    negated.add(new P_Link(MEMBER_OF));
    return directlyOrThroughGroup(negated);
  }

  private static Path directlyOrThroughGroup(Path step) {
    return new P_Alt(step, new P_Seq(new P_Link(MEMBER_OF), step));
  }

  private static Element noGroup(Node variable) {
    Expr term = new ExprVar(variable);
    return new ElementFilter(
        new E_LogicalNot(
            new E_LogicalAnd(
                new E_IsIRI(term),
                new E_StrStartsWith(
                    new E_Str(term), NodeValue.makeString(GroupedFolder.GROUP_PREFIX)))));
  }

  private static TriplePath pattern(Node subject, Node predicate, Node object) {
    return new TriplePath(Triple.create(subject, predicate, object));
  }
}
