package org.epitome.query.across;

import java.util.BitSet;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.jena.graph.Node;
import org.apache.jena.query.Query;
import org.apache.jena.sparql.algebra.Algebra;
import org.apache.jena.sparql.algebra.Op;
import org.apache.jena.sparql.algebra.op.OpExtend;
import org.apache.jena.sparql.algebra.op.OpFilter;
import org.apache.jena.sparql.algebra.op.OpJoin;
import org.apache.jena.sparql.algebra.op.OpLeftJoin;
import org.apache.jena.sparql.algebra.op.OpMinus;
import org.apache.jena.sparql.algebra.op.OpModifier;
import org.apache.jena.sparql.algebra.op.OpSequence;
import org.apache.jena.sparql.algebra.op.OpService;
import org.apache.jena.sparql.algebra.op.OpUnion;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.path.P_NegPropSet;
import org.apache.jena.sparql.path.P_Path0;
import org.apache.jena.sparql.path.Path;
import org.apache.jena.sparql.path.PathWriter;
import org.apache.jena.sparql.serializer.SerializationContext;
import org.apache.jena.sparql.util.FmtUtils;
import org.epitome.io.term.Terms;
import org.epitome.query.algebra.Operators;
import org.epitome.query.algebra.Paths;
import org.epitome.query.planning.PathFlattening;
import org.epitome.query.prune.Pruner;

/**
 * Which graphs of a union each part of a query needs. On any choice of graphs that includes those,
 * the query has the answers that it has on all: each pattern keeps all its matches, but for those
 * that are joined with a pattern that no graph serves, and so have no bearing.
 *
 * <p>A path of length zero between variables matches every node of every graph, unless one of its
 * ends is <em>anchored</em>: joined with an edge, and so a node of a graph that is needed anyway.
 */
final class Demand {
  private final List<Member> members;
  private final Query query;
  private final Map<String, BitSet> parts = new LinkedHashMap<>();

  Demand(Query query, List<Member> members) {
    this.members = members;
    this.query = query;
    if (query.getQueryPattern() != null) {
      collect(PathFlattening.apply(Algebra.compile(query)), Set.of());
    }
    if (query.isDescribeType()) {
      parts.put("DESCRIBE", everyGraph());
    }
  }

  /** The text of each part that has a bearing, with the members that serve it, by index. */
  Map<String, BitSet> parts() {
    return Collections.unmodifiableMap(parts);
  }

  BitSet needed() {
    BitSet all = new BitSet();
    parts.values().forEach(all::or);
    return all;
  }

  private void collect(Op op, Set<Node> anchored) {
    if (op instanceof OpService) {
      return;
    }
    List<TriplePath> lacking = lacking(op);
    if (!lacking.isEmpty()) {
      lacking.forEach(pattern -> parts.put(text(pattern), new BitSet()));
      return;
    }
    for (TriplePath pattern : patterns(op)) {
      boolean isLoose =
          mayBeEmpty(pattern)
              && isFree(pattern.getSubject(), anchored)
              && isFree(pattern.getObject(), anchored);
      parts
          .computeIfAbsent(text(pattern), unused -> new BitSet())
          .or(isLoose ? everyGraph() : servers(pattern));
    }
    collectOperands(op, anchored);
    Operators.anyCall(
        op,
        call -> {
          if (call.isGraphPattern()) {
            collect(call.getGraphPattern(), Set.of());
          }
          return false;
        });
  }

  /** Anchors pass only to where dropping the rows with other values cannot change the rest. */
  private void collectOperands(Op op, Set<Node> anchored) {
    List<Op> operands = operands(op);
    if (isOneSided(op)) {
      collect(operands.get(0), anchored);
      collect(operands.get(1), anchors(operands.get(0)));
      return;
    }
    Set<Node> passed = new HashSet<>();
    if (isJoin(op) || op instanceof OpUnion || op instanceof OpFilter) {
      passed.addAll(anchored);
      passed.addAll(anchors(op));
    }
    operands.forEach(operand -> collect(operand, passed));
  }

  /** The terms that lie on a matched edge in every row. */
  private static Set<Node> anchors(Op op) {
    Set<Node> terms = new HashSet<>();
    for (TriplePath pattern : patterns(op)) {
      if (!mayBeEmpty(pattern)) {
        terms.add(pattern.getSubject());
        terms.add(pattern.getObject());
      }
    }
    if (!(op instanceof OpModifier)) {
      required(op).forEach(operand -> terms.addAll(anchors(operand)));
    }
    return terms;
  }

  /**
   * Patterns that no graph serves, and without which there is no row. Empty if there may be one.
   */
  private List<TriplePath> lacking(Op op) {
    if (op instanceof OpUnion) {
      List<List<TriplePath>> each = operands(op).stream().map(this::lacking).toList();
      return each.contains(List.<TriplePath>of())
          ? List.of()
          : each.stream().flatMap(List::stream).toList();
    }
    for (Op operand : required(op)) {
      List<TriplePath> found = lacking(operand);
      if (!found.isEmpty()) {
        return found;
      }
    }
    return patterns(op).stream()
        .filter(pattern -> !mayBeEmpty(pattern) && servers(pattern).isEmpty())
        .toList();
  }

  /** The operands of which each row holds a row. */
  private static List<Op> required(Op op) {
    if (isOneSided(op)) {
      return operands(op).subList(0, 1);
    }
    boolean needsAll =
        isJoin(op) || op instanceof OpFilter || op instanceof OpExtend || op instanceof OpModifier;
    return needsAll ? operands(op) : List.of();
  }

  /** The members that may have an edge of a match. */
  private BitSet servers(TriplePath pattern) {
    if (pattern.isTriple()) {
      return having(
          graph ->
              graph.mayMatch(pattern.getSubject(), pattern.getPredicate(), pattern.getObject()));
    }
    BitSet servers = new BitSet();
    for (Path part : Paths.parts(pattern.getPath()).toList()) {
      if (part instanceof P_Path0 link) {
        servers.or(having(graph -> graph.mayMatch(Node.ANY, link.getNode(), Node.ANY)));
      } else if (part instanceof P_NegPropSet set) {
        // It goes backwards only if it lists an inverse, and then forwards only if it lists others.
        if (!set.getBwdNodes().isEmpty()) {
          servers.or(havingOtherThan(set.getBwdNodes()));
        }
        if (set.getBwdNodes().isEmpty() || !set.getFwdNodes().isEmpty()) {
          servers.or(havingOtherThan(set.getFwdNodes()));
        }
      }
    }
    return servers;
  }

  private BitSet havingOtherThan(List<Node> properties) {
    Set<String> terms = properties.stream().map(Terms::format).collect(Collectors.toSet());
    return having(graph -> graph.mayHaveOtherThan(terms));
  }

  private BitSet everyGraph() {
    return having(graph -> true);
  }

  private BitSet having(Predicate<Contents> test) {
    BitSet found = new BitSet();
    for (int member = 0; member < members.size(); member++) {
      found.set(member, members.get(member).may(test));
    }
    return found;
  }

  private String text(TriplePath pattern) {
    SerializationContext prefixes = new SerializationContext(query.getPrefixMapping());
    return String.join(
        " ",
        FmtUtils.stringForNode(pattern.getSubject(), prefixes),
        pattern.isTriple()
            ? FmtUtils.stringForNode(pattern.getPredicate(), prefixes)
            : PathWriter.asString(pattern.getPath(), prefixes.getPrologue()),
        FmtUtils.stringForNode(pattern.getObject(), prefixes));
  }

  private static List<TriplePath> patterns(Op op) {
    return Pruner.patternsOf(op).orElse(List.of());
  }

  private static List<Op> operands(Op op) {
    return op instanceof OpUnion ? Operators.branches(op) : Operators.operands(op);
  }

  private static boolean isJoin(Op op) {
    return op instanceof OpJoin || op instanceof OpSequence;
  }

  private static boolean isOneSided(Op op) {
    return op instanceof OpLeftJoin || op instanceof OpMinus;
  }

  private static boolean mayBeEmpty(TriplePath pattern) {
    return !pattern.isTriple() && Paths.mayBeEmpty(pattern.getPath());
  }

  private static boolean isFree(Node end, Set<Node> anchored) {
    return !end.isConcrete() && !anchored.contains(end);
  }
}
