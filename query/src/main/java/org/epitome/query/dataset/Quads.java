package org.epitome.query.dataset;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntRBTreeSet;
import it.unimi.dsi.fastutil.ints.IntSortedSet;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.jena.graph.Graph;
import org.apache.jena.graph.Node;
import org.apache.jena.graph.Triple;
import org.epitome.io.InputException;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.GraphLoader;
import org.epitome.io.term.Groups;
import org.epitome.io.term.TermCollector;
import org.epitome.io.term.TermTable;
import org.epitome.io.term.Terms;
import org.epitome.query.graph.Allowance;
import org.epitome.query.graph.ArqGraph;
import org.epitome.query.graph.Data;
import org.epitome.query.graph.IndexedGraph;
import org.epitome.query.graph.Interrupts;
import org.epitome.query.graph.TermNodes;
import org.epitome.query.graph.TripleCursor;
import org.jspecify.annotations.Nullable;

/**
 * Which named graphs have which triples, in 12 bytes for each pair. The graphs that were last cut
 * out are kept, up to about twice the size of all. Safe for many threads.
 */
public final class Quads implements NamedGraphs {
  /** Entering a graph takes about as long as looking up the graphs of so many triples. */
  private static final int LOOKUPS_PER_GRAPH = 16;

  /** What a graph that is cut out weighs beside its triples, and what all may weigh in any case. */
  private static final int EMPTY_WEIGHT = 100;

  private static final int FREE_WEIGHT = 500_000;
  private static final int BYTES_PER_CUT_TRIPLE = 60;

  private final Data whole;
  private final IndexedGraph all;
  private final TermTable names;

  /** Pairs of an edge and a graph, ascending. */
  private final long[] byEdge;

  private final int[] graphStarts;
  private final int[] edgesByGraph;
  private final Cache<List<Integer>, Cut> cuts;

  private record Cut(Data data, int triples) {}

  /** {@code whole} has every triple of the logs, which are emptied. */
  Quads(Data whole, List<QuadLog> logs) throws IOException {
    this.whole = whole;
    all = whole.graph();
    TermCollector collected = new TermCollector();
    List<int[]> numbers = logs.stream().map(log -> collected.addAll(log.graphs)).toList();
    int[] order = collected.hashes().sortedOrder();
    int[] ranks = Groups.ranks(order);
    names = collected.toTable(order);
    long statements = logs.stream().mapToLong(QuadLog::size).sum();
    if (statements > Integer.MAX_VALUE - 8) {
      throw new InputException("the named graphs have too many statements for one process");
    }
    LongArrayList pairs = new LongArrayList((int) statements);
    for (int i = 0; i < logs.size(); i++) {
      logs.get(i)
          .drain(
              all.flat(),
              IntStream.of(numbers.get(i)).map(own -> ranks[own]).toArray(),
              pairs::add);
    }
    byEdge = distinct(pairs);
    graphStarts = new int[names.size() + 1];
    for (long pair : byEdge) {
      graphStarts[(int) pair + 1]++;
    }
    Arrays.parallelPrefix(graphStarts, Integer::sum);
    edgesByGraph = new int[byEdge.length];
    int[] next = graphStarts.clone();
    for (long pair : byEdge) {
      edgesByGraph[next[(int) pair]++] = (int) (pair >>> 32);
    }
    cuts =
        CacheBuilder.newBuilder()
            .concurrencyLevel(1)
            .maximumWeight(2L * byEdge.length + FREE_WEIGHT)
            .weigher((List<Integer> graphs, Cut cut) -> cut.triples + EMPTY_WEIGHT)
            .build();
  }

  /** Those of data that has no named graphs. */
  public static Quads none() throws IOException {
    return new Quads(Data.of(new GraphLoader(1, read -> {}).finish()), List.of());
  }

  private static long[] distinct(LongArrayList pairs) {
    long[] sorted = pairs.elements();
    Arrays.sort(sorted, 0, pairs.size());
    int kept = 0;
    for (int i = 0; i < pairs.size(); i++) {
      if (kept == 0 || sorted[i] != sorted[kept - 1]) {
        sorted[kept++] = sorted[i];
      }
    }
    return kept == sorted.length ? sorted : Arrays.copyOf(sorted, kept);
  }

  /** The number of an edge that is there. */
  static int edge(Adjacency edges, int subject, int property, int object) {
    int end = edges.end(subject);
    int from = IndexedGraph.lowerBound(edges.properties(), edges.start(subject), end, property);
    int to = IndexedGraph.lowerBound(edges.properties(), from, end, property + 1);
    return IndexedGraph.lowerBound(edges.targets(), from, to, object);
  }

  public int graphCount() {
    return names.size();
  }

  public boolean has(Node name) {
    return number(name) >= 0;
  }

  private int number(Node name) {
    return names.find(Terms.format(name));
  }

  private int sizeOf(int graph) {
    return graphStarts[graph + 1] - graphStarts[graph];
  }

  @Override
  public @Nullable Graph graph(Node name) {
    int number = number(name);
    return number < 0 ? null : new ArqGraph(cut(List.of(number)));
  }

  /** The triples of some graphs as one. A name that none has adds nothing. */
  public Data merged(Collection<Node> graphs) {
    return cut(
        graphs.stream().map(this::number).filter(one -> one >= 0).sorted().distinct().toList());
  }

  private Data cut(List<Integer> graphs) {
    Interrupts.check();
    Cut known = cuts.getIfPresent(graphs);
    if (known == null) {
      try (Allowance.Tab tab = new Allowance.Tab()) {
        if (graphs.size() > 1) { // There is no end to the ways of merging.
          tab.add(graphs.stream().mapToLong(this::sizeOf).sum() * BYTES_PER_CUT_TRIPLE);
        }
        int[] edges = edgesOf(graphs);
        known =
            edges.length == all.tripleCount()
                ? new Cut(whole, 0)
                : new Cut(Data.of(Subgraph.of(all.flat(), edges)), edges.length);
      }
      cuts.put(graphs, known);
    }
    return known.data;
  }

  private int[] edgesOf(List<Integer> graphs) {
    IntArrayList edges = new IntArrayList();
    graphs.forEach(
        one -> edges.addElements(edges.size(), edgesByGraph, graphStarts[one], sizeOf(one)));
    if (graphs.size() > 1) {
      edges.unstableSort(null);
      int kept = 0;
      for (int i = 0; i < edges.size(); i++) {
        if (kept == 0 || edges.getInt(i) != edges.getInt(kept - 1)) {
          edges.set(kept++, edges.getInt(i));
        }
      }
      edges.size(kept);
    }
    return edges.toIntArray();
  }

  /** Goes by the pattern with the fewest matches, if that is less work than trying every graph. */
  @Override
  public Iterator<Node> names(List<Triple> required) {
    TripleCursor fewest = null;
    for (Triple pattern : names.size() > 1 ? required : List.<Triple>of()) {
      TripleCursor matches =
          new TripleCursor(all)
              .open(
                  value(pattern.getSubject()),
                  value(pattern.getPredicate()),
                  value(pattern.getObject()));
      fewest = fewest == null || matches.remaining() < fewest.remaining() ? matches : fewest;
    }
    IntStream graphs =
        fewest == null || fewest.remaining() > (long) LOOKUPS_PER_GRAPH * names.size()
            ? IntStream.range(0, names.size())
            : graphsOf(fewest).intStream();
    return graphs.mapToObj(graph -> TermNodes.parse(names.text(graph))).iterator();
  }

  private int value(Node term) {
    return term.isConcrete() ? all.value(term) : TripleCursor.ANY;
  }

  private IntSortedSet graphsOf(TripleCursor triples) {
    IntSortedSet graphs = new IntRBTreeSet();
    while (triples.next()) {
      int property = all.propertyOfValue(triples.propertyValue());
      int edge = edge(all.flat().edges(), triples.subject(), property, triples.object());
      int found = Arrays.binarySearch(byEdge, Adjacency.pack(edge, 0));
      for (int at = found < 0 ? -found - 1 : found;
          at < byEdge.length && byEdge[at] >>> 32 == edge;
          at++) {
        graphs.add((int) byEdge[at]);
      }
    }
    return graphs;
  }

  /** Just the graphs with these names. One that is not there is an empty graph. */
  public NamedGraphs only(Collection<Node> chosen) {
    Set<Node> visible = new LinkedHashSet<>(chosen);
    return new NamedGraphs() {
      @Override
      public Iterator<Node> names(List<Triple> required) {
        return visible.iterator();
      }

      @Override
      public @Nullable Graph graph(Node name) {
        return visible.contains(name) ? new ArqGraph(merged(List.of(name))) : null;
      }
    };
  }
}
