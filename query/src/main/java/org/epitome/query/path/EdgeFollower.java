package org.epitome.query.path;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.function.IntPredicate;
import org.epitome.io.graph.Adjacency;
import org.epitome.query.graph.IndexedGraph;
import org.epitome.query.graph.Interrupts;
import org.epitome.query.graph.PropertyIndex;
import org.epitome.query.path.PathExpr.Step;

/** Follows single steps on a graph, and keeps account of what that reads. */
public final class EdgeFollower {

  /** Looking one node's edges up takes about as long as scanning this many triples. */
  public static final int LOOKUP_COST = 8;

  private final IndexedGraph graph;
  private final IdentityHashMap<Step, int[]> propertiesOfStep = new IdentityHashMap<>();
  private final BitSet visited = new BitSet();
  private final long[] taken;

  public EdgeFollower(IndexedGraph graph) {
    this.graph = graph;
    taken = new long[graph.nodeCount() / Long.SIZE + 1];
  }

  public IndexedGraph graph() {
    return graph;
  }

  /** The nodes whose edges were asked for. */
  public BitSet visited() {
    return visited.get(0, graph.nodeCount());
  }

  private int[] properties(Step step) {
    return propertiesOfStep.computeIfAbsent(step, unused -> step.propertiesIn(graph));
  }

  /** The distinct nodes that the step leads to. */
  int[] follow(Step step, int[] starts) {
    int[] properties = properties(step);
    IntArrayList ends = new IntArrayList();
    IntPredicate collect =
        end -> {
          addOnce(end, ends);
          return false;
        };
    if (starts.length > LOOKUP_COST && triples(properties) < (long) starts.length * LOOKUP_COST) {
      scan(properties, step.forward(), NodeSets.toBits(starts), ends);
    } else {
      for (int start : starts) {
        any(properties, step.forward(), start, collect);
      }
    }
    int[] result = ends.toIntArray();
    for (int end : result) {
      taken[end / Long.SIZE] = 0;
    }
    return result;
  }

  private void addOnce(int node, IntList nodes) {
    if ((taken[node / Long.SIZE] & 1L << node) == 0) {
      taken[node / Long.SIZE] |= 1L << node;
      nodes.add(node);
    }
  }

  private long triples(int[] properties) {
    long triples = 0;
    for (int property : properties) {
      triples += graph.byProperty().size(property);
    }
    return triples;
  }

  private void scan(int[] properties, boolean forward, BitSet starts, IntList ends) {
    Interrupts.check();
    visited.or(starts);
    PropertyIndex index = graph.byProperty();
    int[] near = forward ? index.subjects() : index.objects();
    int[] far = forward ? index.objects() : index.subjects();
    for (int property : properties) {
      for (int triple = index.start(property); triple < index.end(property); triple++) {
        if (starts.get(near[triple])) {
          addOnce(far[triple], ends);
        }
      }
    }
  }

  /** Passes the nodes from which the step leads to one that passes {@code then}. */
  IntPredicate leadsTo(Step step, IntPredicate then) {
    int[] properties = properties(step);
    return start -> any(properties, step.forward(), start, then);
  }

  private boolean any(int[] properties, boolean forward, int start, IntPredicate then) {
    if (start >= graph.nodeCount() || properties.length == 0) {
      return false;
    }
    visited.set(start);
    Adjacency edges = graph.edges(forward);
    int edge = edges.start(start);
    int end = edges.end(start);

    boolean found = false;
    for (int i = 0; i < properties.length && edge < end && !found; i++) {
      edge = IndexedGraph.lowerBound(edges.properties(), edge, end, properties[i]);
      for (; !found && edge < end && edges.property(edge) == properties[i]; edge++) {
        found = then.test(edges.target(edge));
      }
    }
    Interrupts.check();
    return found;
  }
}
