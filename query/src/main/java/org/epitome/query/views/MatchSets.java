package org.epitome.query.views;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import org.apache.jena.graph.Node;
import org.epitome.io.InputException;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.query.graph.IndexedGraph;
import org.epitome.query.graph.TermNodes;

/** The members of mined patterns' nodes. Each set is read when it is first needed. */
final class MatchSets {
  /** Sets with up to this many members in all are read in no time worth weighing. */
  private static final long FEW_MATCHES = 20_000;

  /** Passing over a line takes about as long as reading this many triples in memory. */
  private static final int TRIPLES_PER_LINE = 2;

  /** Likewise for keeping one, and finding its term in the data. */
  private static final int TRIPLES_PER_MEMBER = 12;

  private final PatternFolder views;
  private final Map<MatchSet, List<String>> terms = new HashMap<>();
  private final Map<MatchSet, List<Node>> parsed = new HashMap<>();
  private final Map<MatchSet, BitSet> numbers = new HashMap<>();

  MatchSets(PatternFolder views) {
    this.views = views;
  }

  long size(MatchSet set) {
    return views.patterns().get(set.view()).nodeMatches().get(set.node());
  }

  /** What it would take to have some sets at hand, in triples read. */
  long readingCost(Collection<MatchSet> sets) {
    long members = sets.stream().filter(set -> !terms.containsKey(set)).mapToLong(this::size).sum();
    return members == 0 || views.matchCount() <= FEW_MATCHES
        ? 0
        : views.matchCount() * TRIPLES_PER_LINE + members * TRIPLES_PER_MEMBER;
  }

  /** Reads those that are not at hand, in one pass over the file. */
  void read(Collection<MatchSet> sets) throws IOException {
    Map<MatchSet, List<String>> missing = new HashMap<>();
    BitSet[] wanted = new BitSet[views.patterns().size()];
    Arrays.setAll(wanted, view -> new BitSet());
    for (MatchSet set : sets) {
      if (!terms.containsKey(set)) {
        missing.put(set, new ArrayList<>());
        wanted[set.view()].set(set.node());
      }
    }
    if (missing.isEmpty()) {
      return;
    }
    views.readMatches(
        (view, node, term) -> {
          if (wanted[view].get(node)) {
            requireNonNull(missing.get(new MatchSet(view, node))).add(term.toString());
          }
        });
    terms.putAll(missing);
  }

  /** The members that some sets share, as ARQ takes them. */
  List<Node> common(List<MatchSet> sets) throws IOException {
    read(sets);
    List<Node> common = new ArrayList<>(nodes(sets.get(0)));
    for (MatchSet set : sets.subList(1, sets.size())) {
      common.retainAll(new HashSet<>(nodes(set)));
    }
    return common;
  }

  private List<Node> nodes(MatchSet set) {
    return parsed.computeIfAbsent(
        set, key -> requireNonNull(terms.get(set)).stream().map(TermNodes::parse).toList());
  }

  /** Likewise, as numbers in the graph that was mined. */
  BitSet common(List<MatchSet> sets, IndexedGraph graph) throws IOException {
    read(sets);
    BitSet common = (BitSet) numbers(sets.get(0), graph).clone();
    for (MatchSet set : sets.subList(1, sets.size())) {
      common.and(numbers(set, graph));
    }
    return common;
  }

  private BitSet numbers(MatchSet set, IndexedGraph graph) throws InputException {
    BitSet members = numbers.get(set);
    if (members == null) {
      members = new BitSet(graph.nodeCount());
      for (String term : requireNonNull(terms.get(set))) {
        int member = graph.flat().nodes().find(term);
        if (member < 0) {
          throw views.damagedMatches("the data has no node " + term);
        }
        members.set(member);
      }
      numbers.put(set, members);
    }
    return members;
  }
}
