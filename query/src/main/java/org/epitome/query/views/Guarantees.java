package org.epitome.query.views;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.Var;
import org.epitome.io.pattern.GraphPattern;
import org.epitome.io.pattern.Labels;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.term.Terms;
import org.epitome.io.term.Vocabulary;

/**
 * What follows for a variable from being in a match set: the converse of {@link QueryGraph}. A
 * member has its pattern node's label, and the pattern's edges for d steps downward and upward.
 */
record Guarantees(PatternFolder views, List<Triple> triples) {
  /** Whether a triple gives its subject a type that all members of a set have. */
  boolean hasType(MatchSet set, Triple triple) {
    String label = pattern(set).nodes().get(set.node());
    // Untyped nodes, literals and other type properties give labels with no such triple.
    return views.typeProperties().isEmpty()
        && !views.withLiterals()
        && !Labels.toTerm(label).equals(Vocabulary.RESOURCE)
        && triple.getPredicate().hasURI(Vocabulary.RDF + "type")
        && triple.getObject().isConcrete()
        && Labels.ofTerm(Terms.format(triple.getObject())).equals(label);
  }

  /**
   * Some of the given sets, such that the triples have a match for each node in all of them. Empty
   * if there are none: the triples must form a tree, each branch of which one set vouches for.
   */
  List<MatchSet> forAll(Var root, List<MatchSet> sets) {
    Set<Node> variables = new HashSet<>(Set.of(root));
    Set<Triple> reached = new HashSet<>();
    if (!isTree(root, variables, reached) || !reached.containsAll(triples)) {
      return List.of();
    }
    List<MatchSet> needed = new ArrayList<>();
    for (Triple branch : around(root)) {
      Optional<MatchSet> vouching =
          Stream.concat(needed.stream(), sets.stream())
              .filter(
                  set -> holds(set, root, branch, branch.getSubject().equals(root), views.depth()))
              .findFirst();
      if (vouching.isEmpty()) {
        return List.of();
      }
      if (!needed.contains(vouching.get())) {
        needed.add(vouching.get());
      }
    }
    return needed;
  }

  private boolean isTree(Node variable, Set<Node> variables, Set<Triple> reached) {
    for (Triple triple : around(variable)) {
      Node far = triple.getSubject().equals(variable) ? triple.getObject() : triple.getSubject();
      if (reached.add(triple)
          && Var.isVar(far)
          && !(variables.add(far) && isTree(far, variables, reached))) {
        return false;
      }
    }
    return true;
  }

  private List<Triple> around(Node variable) {
    return triples.stream()
        .filter(each -> each.getSubject().equals(variable) || each.getObject().equals(variable))
        .toList();
  }

  /** Whether a triple at a variable, and all beyond it, is met by going one way for some steps. */
  private boolean holds(MatchSet set, Node near, Triple triple, boolean downward, int steps) {
    if (hasType(set, triple)) {
      return true;
    }
    Node far = downward ? triple.getObject() : triple.getSubject();
    if (steps == 0 || !Var.isVar(far) || far.equals(near)) {
      return false;
    }
    for (GraphPattern.Edge edge : pattern(set).edges()) {
      MatchSet next = new MatchSet(set.view(), downward ? edge.to() : edge.from());
      if (set.node() == (downward ? edge.from() : edge.to())
          && triple.getPredicate().hasURI(edge.property())
          && around(far).stream()
              .allMatch(
                  each -> each.equals(triple) || holds(next, far, each, downward, steps - 1))) {
        return true;
      }
    }
    return false;
  }

  private GraphPattern pattern(MatchSet set) {
    return views.patterns().get(set.view()).pattern();
  }
}
