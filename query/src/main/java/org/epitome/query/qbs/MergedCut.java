package org.epitome.query.qbs;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.term.TermTable;
import org.epitome.io.term.Terms;
import org.epitome.query.rewrite.QuerySurvey;

/**
 * The triples within a query's reach, with each group of synonyms merged into its first member.
 *
 * <p>A graph is a set, so a pair of nodes that two synonyms link would end with one triple and its
 * answer would come once too few. Such a pair therefore keeps a second triple under the group's
 * second member, and so on. Only the members beyond the most that any pair needs are emptied.
 *
 * @param graph has the properties and the fingerprint of the graph that it was cut from
 * @param merges the groups, with the number of their members that still have triples
 */
public record MergedCut(FlatGraph graph, List<Merge> merges) {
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
  static MergedCut of(FlatGraph graph, QuerySurvey query, List<List<String>> groups) {
    ReachedTriples.Test reach = ReachedTriples.of(query, graph);
    Merger merger = new Merger(graph.properties(), groups, query.ignoresRepeats());
    Adjacency edges = graph.edges();
    IntArrayList subjects = new IntArrayList();
    LongArrayList kept = new LongArrayList();
    int subject = 0;
    for (int edge = 0; edge < edges.edgeCount(); edge++) {
      int property = edges.property(edge);
      if (reach.mayTouch(property, edges.target(edge))) {
        while (edges.end(subject) <= edge) {
          subject++;
        }
        if (reach.touches(subject, property, edges.target(edge))) {
          subjects.add(subject);
          kept.add(Adjacency.pack(merger.first[property], edges.target(edge)));
        }
      }
    }
    for (int from = 0, to = 1; to <= kept.size(); to++) {
      if (to == kept.size() || subjects.getInt(to) != subjects.getInt(from)) {
        merger.spreadRepeats(kept.elements(), from, to);
        from = to;
      }
    }
    return new MergedCut(
        compact(graph, subjects, kept.elements()), groups.stream().map(merger::result).toList());
  }

  /** The graph of some edges, whose subjects ascend, without the nodes that they do not touch. */
  private static FlatGraph compact(FlatGraph graph, IntArrayList subjects, long[] packed) {
    TermTable nodes = graph.nodes();
    BitSet used = new BitSet(nodes.size());
    for (int edge = 0; edge < subjects.size(); edge++) {
      used.set(subjects.getInt(edge));
      used.set((int) packed[edge]);
    }
    int[] order = used.stream().toArray();
    int[] numbers = new int[used.length()];
    long[] addresses = new long[order.length];
    for (int number = 0; number < order.length; number++) {
      numbers[order[number]] = number;
      addresses[number] = nodes.addresses()[order[number]];
    }
    int[] starts = new int[order.length + 1];
    for (int edge = 0; edge < subjects.size(); edge++) {
      starts[numbers[subjects.getInt(edge)] + 1]++;
      packed[edge] = Adjacency.pack((int) (packed[edge] >>> 32), numbers[(int) packed[edge]]);
    }
    for (int number = 0; number < order.length; number++) {
      starts[number + 1] += starts[number];
    }
    return new FlatGraph(
        new TermTable(nodes.hashes().inOrder(order), addresses, nodes.pages()),
        graph.properties(),
        Adjacency.of(starts, packed),
        graph.fingerprint(),
        graph.prefixes());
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
