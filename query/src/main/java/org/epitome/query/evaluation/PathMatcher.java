package org.epitome.query.evaluation;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.jena.atlas.iterator.Iter;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Substitute;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.apache.jena.sparql.engine.binding.Binding;
import org.apache.jena.sparql.engine.binding.BindingFactory;
import org.apache.jena.sparql.path.P_Alt;
import org.apache.jena.sparql.path.P_Inverse;
import org.apache.jena.sparql.path.P_NegPropSet;
import org.apache.jena.sparql.path.P_OneOrMore1;
import org.apache.jena.sparql.path.P_Path0;
import org.apache.jena.sparql.path.P_Path1;
import org.apache.jena.sparql.path.P_Seq;
import org.apache.jena.sparql.path.P_ZeroOrOne;
import org.apache.jena.sparql.path.Path;
import org.epitome.query.algebra.Paths;
import org.epitome.query.graph.Allowance;
import org.jspecify.annotations.Nullable;

/**
 * Matches a property path, with the repeats that SPARQL gives it. ARQ's own matcher lets a path of
 * length zero match any value that a row brings along, compares the far end by value, starts an
 * inverted sequence from the wrong end, and overflows the stack on a long chain.
 */
public final class PathMatcher {
  private static final int END_BYTES = 16;

  private final Graph graph;
  private final TriplePath pattern;
  private final boolean staysInGraph;

  /** {@code constants} has the variables that an enclosing EXISTS has replaced by their values. */
  public PathMatcher(Graph graph, TriplePath pattern, Binding constants) {
    this.graph = graph;
    this.pattern = pattern;
    staysInGraph =
        Paths.mayBeEmpty(pattern.getPath())
            && !Substitute.substitute(pattern.getSubject(), constants).isConcrete()
            && !Substitute.substitute(pattern.getObject(), constants).isConcrete();
  }

  /** The row joined with the path's matches. */
  public Iterator<Binding> matches(Binding row) {
    Node subject = Substitute.substitute(pattern.getSubject(), row);
    Node object = Substitute.substitute(pattern.getObject(), row);
    if (subject.isConcrete() || object.isConcrete()) {
      boolean forward = subject.isConcrete();
      Node start = forward ? subject : object;
      return staysInGraph && !isNode(start)
          ? Iter.nullIterator()
          : from(start, forward, forward ? object : subject, row);
    }
    Set<Node> starts = new LinkedHashSet<>();
    addStarts(pattern.getPath(), true, starts);
    return Iter.flatMap(
        starts.iterator(), start -> from(start, true, object, unify(subject, start, row)));
  }

  private boolean isNode(Node term) {
    return graph.contains(term, Node.ANY, Node.ANY) || graph.contains(Node.ANY, Node.ANY, term);
  }

  private Iterator<Binding> from(Node start, boolean forward, Node far, @Nullable Binding row) {
    List<Node> ends = new ArrayList<>();
    if (row != null) {
      try (Allowance.Tab walked = new Allowance.Tab()) {
        walk(pattern.getPath(), forward, start, ends, walked);
      }
    }
    return Iter.iter(ends).map(end -> unify(far, end, row)).filter(Objects::nonNull);
  }

  /** The row extended so that the term is the node, or null if it cannot be. */
  private static @Nullable Binding unify(Node term, Node node, @Nullable Binding row) {
    if (row == null) {
      return null;
    } else if (term.isTripleTerm() && node.isTripleTerm()) {
      Triple wanted = term.getTriple();
      Triple found = node.getTriple();
      Binding subject = unify(wanted.getSubject(), found.getSubject(), row);
      Binding predicate = unify(wanted.getPredicate(), found.getPredicate(), subject);
      return unify(wanted.getObject(), found.getObject(), predicate);
    }
    Node value = Var.lookup(row, term);
    if (value.isVariable()) {
      return BindingFactory.binding(row, Var.alloc(value), node);
    }
    return value.equals(node) ? row : null;
  }

  /** Adds at least the nodes from which the path leads anywhere. */
  private void addStarts(Path path, boolean forward, Set<Node> starts) {
    if (Paths.mayBeEmpty(path) || path instanceof P_NegPropSet) {
      graph
          .find()
          .forEach(triple -> starts.addAll(List.of(triple.getSubject(), triple.getObject())));
    } else if (path instanceof P_Path0 link) {
      graph
          .find(Node.ANY, link.getNode(), Node.ANY)
          .forEach(triple -> starts.add(farEnd(triple, forward != link.isForward())));
    } else if (path instanceof P_Seq sequence) {
      addStarts(forward ? sequence.getLeft() : sequence.getRight(), forward, starts);
    } else {
      boolean direction = path instanceof P_Inverse ? !forward : forward;
      Paths.operands(path).forEach(operand -> addStarts(operand, direction, starts));
    }
  }

  private void walk(
      Path path, boolean forward, Node from, Collection<Node> ends, Allowance.Tab walked) {
    if (path instanceof P_Path0 link) {
      step(from, link.getNode(), List.of(), forward == link.isForward(), ends);
    } else if (path instanceof P_NegPropSet negated) {
      if (!negated.getFwdNodes().isEmpty() || negated.getBwdNodes().isEmpty()) {
        step(from, Node.ANY, negated.getFwdNodes(), forward, ends);
      }
      if (!negated.getBwdNodes().isEmpty()) {
        step(from, Node.ANY, negated.getBwdNodes(), !forward, ends);
      }
    } else if (path instanceof P_Inverse inverse) {
      walk(inverse.getSubPath(), !forward, from, ends, walked);
    } else if (path instanceof P_Alt either) {
      walk(either.getLeft(), forward, from, ends, walked);
      walk(either.getRight(), forward, from, ends, walked);
    } else if (path instanceof P_Seq sequence) {
      List<Node> joints = new ArrayList<>();
      walk(forward ? sequence.getLeft() : sequence.getRight(), forward, from, joints, walked);
      for (Node joint : joints) { // Only here can the ends outnumber the graph's triples.
        int before = ends.size();
        walk(forward ? sequence.getRight() : sequence.getLeft(), forward, joint, ends, walked);
        walked.add((long) END_BYTES * (ends.size() - before));
      }
    } else {
      ends.addAll(reached((P_Path1) path, forward, from));
    }
  }

  /** The distinct ends of {@code ?}, {@code *} or {@code +}. */
  private Set<Node> reached(P_Path1 repeat, boolean forward, Node from) {
    Set<Node> reached = new LinkedHashSet<>();
    if (!(repeat instanceof P_OneOrMore1)) {
      reached.add(from);
    }
    Deque<Node> open = new ArrayDeque<>(List.of(from));
    List<Node> next = new ArrayList<>();
    while (!open.isEmpty()) {
      next.clear();
      try (Allowance.Tab step = new Allowance.Tab()) {
        walk(repeat.getSubPath(), forward, open.remove(), next, step);
      }
      for (Node node : next) {
        if (reached.add(node) && !(repeat instanceof P_ZeroOrOne)) {
          open.add(node);
        }
      }
    }
    return reached;
  }

  private void step(
      Node from, Node property, List<Node> excluded, boolean forward, Collection<Node> ends) {
    graph
        .find(forward ? from : Node.ANY, property, forward ? Node.ANY : from)
        .forEach(
            triple -> {
              if (!excluded.contains(triple.getPredicate())) {
                ends.add(farEnd(triple, forward));
              }
            });
  }

  private static Node farEnd(Triple triple, boolean forward) {
    return forward ? triple.getObject() : triple.getSubject();
  }
}
