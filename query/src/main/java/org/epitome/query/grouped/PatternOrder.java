package org.epitome.query.grouped;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.jena.graph.Node;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.epitome.io.term.Vocabulary;

/**
 * Orders triple patterns before each becomes a union, since ARQ evaluates unions as they are
 * written. The next pattern is the one most tied down by constants and earlier variables. Paths
 * keep their places, as they do in ARQ.
 */
final class PatternOrder {
  private static final int JOINED = 4;
  private static final int CONSTANT = 2;
  private static final int CLASS = 1;

  private PatternOrder() {}

  static List<TriplePath> of(List<TriplePath> patterns, Set<Var> before) {
    Set<Node> bound = new HashSet<>(before);
    List<TriplePath> left = new ArrayList<>(patterns);
    List<TriplePath> ordered = new ArrayList<>();
    while (!left.isEmpty()) {
      int best = 0;
      for (int i = 1; i < left.size() && left.get(0).isTriple() && left.get(i).isTriple(); i++) {
        best = ties(left.get(i), bound) > ties(left.get(best), bound) ? i : best;
      }
      TriplePath next = left.remove(best);
      ordered.add(next);
      Stream.of(next.getSubject(), next.getObject()).filter(Node::isVariable).forEach(bound::add);
    }
    return ordered;
  }

  private static int ties(TriplePath pattern, Set<Node> bound) {
    boolean isType = Vocabulary.TYPE.equals("<" + pattern.getPredicate() + ">");
    return ties(pattern.getSubject(), CONSTANT, bound)
        + ties(pattern.getObject(), isType ? CLASS : CONSTANT, bound);
  }

  private static int ties(Node end, int ifConstant, Set<Node> bound) {
    return end.isConcrete() ? ifConstant : bound.contains(end) ? JOINED : 0;
  }
}
