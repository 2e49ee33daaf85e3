package org.epitome.io.rdf.problem;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The graphs that were read and their sizes, in bounded memory. The outcome does not depend on the
 * order in which the parts come. Safe for many threads.
 */
public final class GraphCensus {
  /** Stands for the default graph, among names that are canonical terms. */
  public static final String DEFAULT = "default";

  /** Of more named graphs than this, those whose names sort first are kept, and one to tell. */
  public static final int MOST_GRAPHS = 100_000;

  /** Up to this many statements in named graphs, a repeat within a graph is noticed. */
  public static final int MOST_COMPARED = 2_000_000;

  /**
   * Some statements of one graph.
   *
   * @param hashes one for each statement, or fewer if there were too many to compare
   */
  public record Part(String graph, long statements, LongArrayList hashes) {}

  private static final class Sum {
    final LongArrayList hashes = new LongArrayList();
    long statements;
  }

  private final TreeMap<String, Sum> graphs = new TreeMap<>();
  private long unnamed;
  private long named;
  private boolean comparing = true;

  public synchronized void add(Part part) {
    if (part.graph.equals(DEFAULT)) {
      unnamed += part.statements;
      return;
    }
    named += part.statements;
    if (comparing && (named > MOST_COMPARED || part.hashes.size() < part.statements)) {
      comparing = false;
      for (Sum sum : graphs.values()) {
        sum.hashes.clear();
        sum.hashes.trim();
      }
    }
    Sum sum = graphs.computeIfAbsent(part.graph, name -> new Sum());
    sum.statements += part.statements;
    if (comparing) {
      sum.hashes.addAll(part.hashes);
    }
    if (graphs.size() > MOST_GRAPHS + 1) {
      graphs.pollLastEntry();
    }
  }

  /** All that it holds, for another census to add. */
  public synchronized List<Part> parts() {
    List<Part> parts = new ArrayList<>(List.of(new Part(DEFAULT, unnamed, new LongArrayList())));
    graphs.forEach((name, sum) -> parts.add(new Part(name, sum.statements, sum.hashes.clone())));
    return parts;
  }

  /** Whether a statement of that graph was read. */
  public synchronized boolean has(String graph) {
    return graph.equals(DEFAULT) ? unnamed > 0 : graphs.containsKey(graph);
  }

  /** The statements outside all named graphs, repeats included. */
  public synchronized long unnamedStatements() {
    return unnamed;
  }

  public synchronized boolean hasNamedGraphs() {
    return named > 0;
  }

  /** Whether {@link #sizes} has every named graph. */
  public synchronized boolean isComplete() {
    return graphs.size() <= MOST_GRAPHS;
  }

  /** Whether the sizes count distinct triples. If not, they count statements. */
  public synchronized boolean isDistinct() {
    return comparing && isComplete();
  }

  /** By the terms of the named graphs. */
  public synchronized Map<String, Long> sizes() {
    Map<String, Long> sizes = new TreeMap<>();
    for (Map.Entry<String, Sum> graph : graphs.entrySet()) {
      if (sizes.size() < MOST_GRAPHS) {
        Sum sum = graph.getValue();
        sizes.put(graph.getKey(), isDistinct() ? distinct(sum.hashes) : sum.statements);
      }
    }
    return sizes;
  }

  private static long distinct(LongArrayList hashes) {
    long[] sorted = hashes.elements();
    Arrays.sort(sorted, 0, hashes.size());
    long count = 0;
    for (int i = 0; i < hashes.size(); i++) {
      count += i == 0 || sorted[i] != sorted[i - 1] ? 1 : 0;
    }
    return count;
  }
}
