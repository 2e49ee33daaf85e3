package org.epitome.query.path;

import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.IdentityHashMap;
import java.util.function.IntPredicate;
import org.epitome.query.graph.IndexedGraph;
import org.epitome.query.path.PathExpr.Either;
import org.epitome.query.path.PathExpr.Is;
import org.epitome.query.path.PathExpr.Meet;
import org.epitome.query.path.PathExpr.NodeTest;
import org.epitome.query.path.PathExpr.Repeat;
import org.epitome.query.path.PathExpr.Sequence;
import org.epitome.query.path.PathExpr.Step;

/**
 * Evaluates paths on a graph or a summary. Steps move a whole set of nodes at once, and a test
 * remembers its verdict on each node, so the time is linear in the path times the edges touched.
 * Only {@code &} and {@code ~} are worked out for each start apart.
 *
 * <p>One more node than the graph has, {@link #outside}, stands for a term that is not in it.
 */
public final class PathWalker {
  private final EdgeFollower edges;
  private final String outsideTerm;
  private final IdentityHashMap<PathExpr, IntPredicate> tests = new IdentityHashMap<>();

  public PathWalker(IndexedGraph graph) {
    this(new EdgeFollower(graph), "");
  }

  /** Takes the term that the outside node is, should the graph lack it. */
  public PathWalker(EdgeFollower edges, String outsideTerm) {
    this.edges = edges;
    this.outsideTerm = outsideTerm;
  }

  public int outside() {
    return edges.graph().nodeCount();
  }

  public BitSet visited() {
    return edges.visited();
  }

  /** The node of a term, or -1. */
  public int node(String term) {
    int node = edges.graph().flat().nodes().find(term);
    return node < 0 && term.equals(outsideTerm) ? outside() : node;
  }

  public BitSet image(PathExpr path, BitSet starts) {
    return NodeSets.toBits(image(path, NodeSets.toArray(starts)));
  }

  /** The distinct nodes to which the path leads from any of the distinct starts. */
  public int[] image(PathExpr path, int[] starts) {
    if (starts.length == 0) {
      return starts;
    }
    if (path instanceof Step step) {
      return edges.follow(step, starts);
    }
    if (path instanceof Sequence sequence) {
      int[] nodes = starts;
      for (PathExpr part : sequence.parts()) {
        nodes = image(part, nodes);
      }
      return nodes;
    }
    if (path instanceof Either either) {
      IntSet ends = new IntOpenHashSet();
      either.parts().forEach(part -> ends.addAll(IntList.of(image(part, starts))));
      return ends.toIntArray();
    }
    if (path instanceof Repeat repeat) {
      return repeated(repeat, starts);
    }
    if (path instanceof Meet meet) {
      IntSet ends = new IntOpenHashSet();
      for (int start : starts) {
        ends.addAll(IntList.of(met(meet, start)));
      }
      return ends.toIntArray();
    }
    return keep(starts, test(path));
  }

  private static int[] keep(int[] nodes, IntPredicate test) {
    int[] kept = new int[nodes.length];
    int count = 0;
    for (int node : nodes) {
      if (test.test(node)) {
        kept[count++] = node;
      }
    }
    return count == nodes.length ? nodes : Arrays.copyOf(kept, count);
  }

  private int[] repeated(Repeat repeat, int[] starts) {
    IntSet reached = repeat.maySkip() ? new IntOpenHashSet(starts) : new IntOpenHashSet();
    int[] frontier = starts;
    do {
      frontier = keep(image(repeat.body(), frontier), reached::add);
    } while (repeat.mayRepeat() && frontier.length > 0);
    return reached.toIntArray();
  }

  private int[] met(Meet meet, int start) {
    int[] left = image(meet.left(), new int[] {start});
    if (left.length == 0) {
      return left;
    }
    IntSet right = new IntOpenHashSet(image(meet.right(), new int[] {start}));
    return keep(left, end -> right.contains(end) != meet.negated());
  }

  /** For an {@link Is} or a {@link NodeTest}. */
  private IntPredicate test(PathExpr path) {
    IntPredicate known = tests.get(path);
    if (known == null) {
      if (path instanceof NodeTest test) {
        IntPredicate leads = leadsTo(test.path(), end -> true);
        known = test.negated() ? leads.negate() : leads;
      } else {
        int wanted = node(((Is) path).term());
        known = node -> node == wanted;
      }
      tests.put(path, known);
    }
    return known;
  }

  /** Passes the nodes from which the path leads to one that passes {@code then}. */
  private IntPredicate leadsTo(PathExpr path, IntPredicate then) {
    if (path instanceof Step step) {
      return remembered(edges.leadsTo(step, then));
    }
    if (path instanceof Sequence sequence) {
      IntPredicate rest = then;
      for (int i = sequence.parts().size() - 1; i >= 0; i--) {
        rest = leadsTo(sequence.parts().get(i), rest);
      }
      return rest;
    }
    if (path instanceof Either either) {
      return remembered(
          either.parts().stream()
              .map(part -> leadsTo(part, then))
              .reduce(node -> false, IntPredicate::or));
    }
    if (path instanceof Repeat repeat) {
      IntPredicate after =
          repeat.mayRepeat()
              ? new Reachability(node -> image(repeat.body(), new int[] {node}), then)
              : then;
      IntPredicate once = leadsTo(repeat.body(), after);
      return repeat.maySkip() ? remembered(then.or(once)) : once;
    }
    if (path instanceof Meet meet) {
      return remembered(start -> Arrays.stream(met(meet, start)).anyMatch(then));
    }
    return test(path).and(then);
  }

  private static IntPredicate remembered(IntPredicate test) {
    BitSet asked = new BitSet();
    BitSet passed = new BitSet();
    return node -> {
      if (!asked.get(node)) {
        asked.set(node);
        if (test.test(node)) {
          passed.set(node);
        }
      }
      return passed.get(node);
    };
  }
}
