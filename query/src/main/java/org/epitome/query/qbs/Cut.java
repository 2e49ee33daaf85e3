package org.epitome.query.qbs;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.term.TermTable;
import org.epitome.io.term.Terms;
import org.epitome.query.rewrite.Survey;

/**
 * The triples within a query's reach, with each group of synonyms merged into its first member.
 *
 * <p>A graph is a set, so a pair of nodes that two synonyms link would end with one triple and its
 * answer would come once too few. Such a pair therefore keeps a second triple under the group's
 * second member, and so on. Only the members beyond the most that any pair needs are emptied.
 *
 * @param graph shares its tables and its fingerprint with the graph that it was cut from
 * @param merges the groups, with the number of their members that still have triples
 */
public record Cut(FlatGraph graph, List<Merge> merges) {
  /** A group of predicates, of which the first {@code kept} hold all its triples. */
  public record Merge(List<String> members, int kept) {
    List<String> emptied() {
      return members.subList(kept, members.size());
    }
  }

  /**
   * Makes the cut in one pass over the edges.
   *
   * @param groups of predicates of the graph, which the query cannot tell apart
   */
  static Cut of(FlatGraph graph, Survey query, List<List<String>> groups) {
    Reach.Test reach = Reach.of(query, graph);
    Merger merger = new Merger(graph.properties(), groups, query.ignoresRepeats());
    Adjacency edges = graph.edges();
    int[] starts = new int[edges.nodeCount() + 1];
    LongArrayList kept = new LongArrayList();
    for (int node = 0; node < edges.nodeCount(); node++) {
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        if (reach.touches(node, edges.property(edge), edges.target(edge))) {
          kept.add(Adjacency.pack(merger.first[edges.property(edge)], edges.target(edge)));
        }
      }
      merger.spreadRepeats(kept.elements(), starts[node], kept.size());
      starts[node + 1] = kept.size();
    }
    return new Cut(
        new FlatGraph(
            graph.nodes(),
            graph.properties(),
            Adjacency.of(starts, kept.elements()),
            graph.fingerprint(),
            graph.prefixes()),
        groups.stream().map(merger::result).toList());
  }

  public int triples() {
    return graph.edges().edgeCount();
  }

  private static final class Merger {
    private final TermTable properties;
    private final int[] first;
    private final int[] next;
    private final BitSet takesRepeats = new BitSet();
    private final boolean dropsRepeats;

    Merger(TermTable properties, List<List<String>> groups, boolean dropsRepeats) {
      this.properties = properties;
      this.dropsRepeats = dropsRepeats;
      first = IntStream.range(0, properties.size()).toArray();
      next = new int[first.length];
      for (List<String> group : groups) {
        for (int i = 1; i < group.size(); i++) {
          first[number(group.get(i))] = number(group.get(0));
          next[number(group.get(i - 1))] = number(group.get(i));
        }
      }
    }

    /** Gives each repeat among one node's edges the member after that of the copy before it. */
    void spreadRepeats(long[] packed, int from, int to) {
      if (dropsRepeats || to - from < 2) {
        return;
      }
      Adjacency.sort(packed, from, to);
      long previous = packed[from];
      for (int edge = from + 1; edge < to; edge++) {
        if (packed[edge] == previous) {
          int property = next[(int) (packed[edge - 1] >>> 32)];
          packed[edge] = Adjacency.pack(property, (int) previous);
          takesRepeats.set(property);
        } else {
          previous = packed[edge];
        }
      }
    }

    Merge result(List<String> group) {
      return new Merge(
          group, 1 + (int) group.stream().filter(iri -> takesRepeats.get(number(iri))).count());
    }

    private int number(String iri) {
      return properties.find(Terms.iri(iri));
    }
  }
}
