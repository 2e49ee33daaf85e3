package org.epitome.query.prune;

import it.unimi.dsi.fastutil.ints.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.apache.jena.sparql.core.TriplePath;
import org.apache.jena.sparql.core.Var;
import org.epitome.io.term.Terms;
import org.epitome.query.graph.IndexedGraph;
import org.epitome.query.match.EncodedPattern;
import org.epitome.query.match.Matches;
import org.epitome.query.path.ArqPaths;
import org.epitome.query.path.NodeSets;
import org.epitome.query.path.PathExpr;
import org.epitome.query.path.PathWalker;
import org.epitome.query.summary.Quotient;

/**
 * Where on a summary the terms of a conjunction of patterns may lie. A match on the data maps to
 * one on any quotient, with a data-node constant in some block, so what is ruled out here has no
 * match.
 *
 * <p>Each term's places are cut down by semi-joins until nothing changes. That takes polynomial
 * time and is all there is to know unless the patterns form a cycle or share a variable property.
 */
public final class BlockPlacement {
  /** The search for a match of a cyclic pattern gives up after reading this many triples. */
  private static final long SEARCH_BUDGET = 5_000_000;

  private final IndexedGraph graph;
  private final Predicate<Node> isFixed;
  private final Function<Node, BitSet> starts;
  private final List<TriplePath> patterns;
  private final PathWalker walker;
  private final Map<Node, BitSet> places = new HashMap<>();
  private boolean isEmpty;

  /** For patterns that may be joined with anything, and so with terms that the graph lacks. */
  public BlockPlacement(Quotient summary, List<TriplePath> patterns) {
    this(summary, patterns, term -> anywhere(summary, term));
  }

  /**
   * The same where more is known of some terms.
   *
   * @param starts gives each term a new set of the places where it may lie at most
   */
  public BlockPlacement(
      Quotient summary, List<TriplePath> patterns, Function<Node, BitSet> starts) {
    this(
        summary.graph(),
        term -> term.isConcrete() && summary.schemaNode(Terms.format(term)) >= 0,
        patterns,
        starts);
  }

  private BlockPlacement(
      IndexedGraph graph,
      Predicate<Node> isFixed,
      List<TriplePath> patterns,
      Function<Node, BitSet> starts) {
    this.graph = graph;
    this.isFixed = isFixed;
    this.starts = starts;
    this.patterns = patterns;
    walker = new PathWalker(graph);
    settle();
  }

  /**
   * On any graph that the data maps to. No term stands for itself there, so only the semi-joins are
   * sound, and not {@link #mayMatch} or {@link #rows}.
   */
  public static BlockPlacement onImage(
      IndexedGraph image, List<TriplePath> patterns, Function<Node, BitSet> starts) {
    return new BlockPlacement(image, term -> false, patterns, starts);
  }

  /** A path of length zero may match a term that is {@link PathWalker#outside} the graph. */
  public static BitSet anywhere(Quotient summary, Node term) {
    if (term.isConcrete()) {
      return summary.placesOf(Terms.format(term));
    }
    BitSet all = new BitSet();
    all.set(0, summary.graph().nodeCount() + 1);
    return all;
  }

  /** Takes the patterns as all there is, and holds some terms to tests that are exact on blocks. */
  public void close(Map<Node, PathExpr> tests) {
    boolean shrank = false;
    for (Node term : List.copyOf(places.keySet())) {
      shrank |= cut(term, walker.image(tests.getOrDefault(term, PathExpr.stay()), nodesOf(term)));
    }
    if (shrank) {
      settle();
    }
  }

  private void settle() {
    List<PathExpr> paths = patterns.stream().map(ArqPaths::of).toList();
    BitSet stale = new BitSet();
    stale.set(0, patterns.size());
    while (!stale.isEmpty() && !isEmpty) {
      int next = narrowest(stale);
      Node subject = patterns.get(next).getSubject();
      Node object = patterns.get(next).getObject();
      if (size(subject) <= size(object)) {
        revise(subject, paths.get(next), object, stale);
      } else {
        revise(object, paths.get(next).inverse(), subject, stale);
      }
      stale.clear(next);
    }
  }

  private int narrowest(BitSet stale) {
    int best = -1;
    int least = Integer.MAX_VALUE;
    for (int i = stale.nextSetBit(0); i >= 0; i = stale.nextSetBit(i + 1)) {
      int size = Math.min(size(patterns.get(i).getSubject()), size(patterns.get(i).getObject()));
      if (size < least) {
        best = i;
        least = size;
      }
    }
    return best;
  }

  private int size(Node term) {
    return placesOf(term).cardinality();
  }

  private void revise(Node near, PathExpr path, Node far, BitSet stale) {
    boolean farShrank = cut(far, walker.image(path, placesOf(near)));
    boolean nearShrank = cut(near, walker.image(path.inverse(), placesOf(far)));
    for (int i = 0; i < patterns.size(); i++) {
      TriplePath pattern = patterns.get(i);
      if ((farShrank && hasEnd(pattern, far)) || (nearShrank && hasEnd(pattern, near))) {
        stale.set(i);
      }
    }
  }

  public static boolean hasEnd(TriplePath pattern, Node term) {
    return pattern.getSubject().equals(term) || pattern.getObject().equals(term);
  }

  private boolean cut(Node term, BitSet allowed) {
    int before = size(term);
    placesOf(term).and(allowed);
    isEmpty |= size(term) == 0;
    return size(term) < before;
  }

  private BitSet placesOf(Node term) {
    return places.computeIfAbsent(term, starts);
  }

  /** The summary nodes at which a subject or object of the patterns may lie. */
  public BitSet nodesOf(Node term) {
    return placesOf(term).get(0, walker.outside());
  }

  /** The summary nodes that any of the terms may lie at. */
  public BitSet allNodes() {
    BitSet all = new BitSet();
    places.keySet().forEach(term -> all.or(nodesOf(term)));
    return all;
  }

  /** Whether the semi-joins alone show that there is no match. */
  public boolean isRuledOut() {
    return isEmpty;
  }

  /** False only if there is no match. */
  public boolean mayMatch() {
    if (isEmpty || isTree() || patterns.stream().noneMatch(TriplePath::isTriple)) {
      return !isEmpty;
    }
    return rows(List.of()).map(rows -> !rows.isEmpty()).orElse(true);
  }

  /** Whether the patterns form no cycle, and no variable property is used twice. */
  public boolean isTree() {
    Map<Node, Node> parents = new HashMap<>();
    for (TriplePath pattern : patterns) {
      Node property = pattern.getPredicate();
      if (Var.isVar(property)
          && (places.containsKey(property) || parents.put(property, Node.ANY) != null)) {
        return false;
      }
      if (!isFixed.test(pattern.getSubject()) && !isFixed.test(pattern.getObject())) {
        Node one = root(pattern.getSubject(), parents);
        Node other = root(pattern.getObject(), parents);
        if (one.equals(other)) {
          return false;
        }
        parents.put(one, other);
      }
    }
    return true;
  }

  private static Node root(Node term, Map<Node, Node> parents) {
    Node parent = parents.get(term);
    return parent == null ? term : root(parent, parents);
  }

  /**
   * The distinct values that the variables take in the matches of the plain triples, of which there
   * must be one at least. Absent if finding them takes too long.
   */
  public Optional<Set<IntList>> rows(List<Var> variables) {
    Map<Node, Node> standIns = new HashMap<>();
    List<Triple> triples = new ArrayList<>();
    for (TriplePath pattern : patterns) {
      if (pattern.isTriple()) {
        triples.add(
            Triple.create(
                standIn(pattern.getSubject(), standIns),
                pattern.getPredicate(),
                standIn(pattern.getObject(), standIns)));
      }
    }
    EncodedPattern encoded = new EncodedPattern(graph, triples);
    int[] row = encoded.newRow();
    BitSet[] candidates = new BitSet[row.length];
    standIns.forEach((term, standIn) -> candidates[encoded.slot(standIn)] = nodesOf(term));
    int[] slots = variables.stream().mapToInt(encoded::slot).toArray();
    BitSet wanted = NodeSets.toBits(slots);
    Matches matches = new Matches(encoded, row, candidates).within(SEARCH_BUDGET);
    Set<IntList> rows = new LinkedHashSet<>();
    while (matches.next()) {
      int[] values = new int[slots.length];
      Arrays.setAll(values, i -> row[slots[i]]);
      rows.add(IntList.of(values));
      matches.skipSame(wanted);
    }
    return matches.gaveUp() ? Optional.empty() : Optional.of(rows);
  }

  private Node standIn(Node term, Map<Node, Node> standIns) {
    return standIns.computeIfAbsent(
        term,
        unused -> Var.isVar(term) || isFixed.test(term) ? term : Var.alloc("#" + standIns.size()));
  }
}
