package org.epitome.compute.matching;

import java.util.Arrays;
import org.epitome.compute.labelled.Edges;
import org.epitome.compute.labelled.Fragment;
import org.epitome.compute.labelled.Spread;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Hasher;
import org.roaringbitmap.RoaringBitmap;

/**
 * A fragment's share of what a pattern matches. An edge belongs to the owner of its source.
 *
 * @param nodes the ids of the base nodes
 */
public record BaseGraph(Measure measure, RoaringBitmap nodes) {
  /** Counts a finished matching, whose sets include the mirrors. */
  public static BaseGraph of(Scan scan, Matching matching) {
    long before = scan.work();
    Shape shape = matching.shape();
    RoaringBitmap[] matches = matching.sets();
    long[] nodes = new long[shape.nodeCount()];
    long[] slots = new long[shape.nodeCount()];
    long[] edges = new long[shape.edgeCount()];
    long baseEdges = 0;
    RoaringBitmap union = new RoaringBitmap();
    for (int node = 0; node < nodes.length; node++) {
      int[] own = scan.own(matches[node]);
      slots[node] = own.length;
      nodes[node] = weight(scan, own);
      union.or(matches[node]);
      for (int edge = 0; edge < edges.length; edge++) {
        if (shape.from(edge) == node) {
          baseEdges += countEdges(scan, matching, edge, own, edges);
        }
      }
    }
    int[] base = scan.own(union);
    long baseNodes = weight(scan, base);
    RoaringBitmap ids = scan.ids(base);
    Measure.Cost cost =
        new Measure.Cost(
            slots,
            Spread.of(Arrays.stream(slots).sum()),
            matching.work(),
            scan.work() - before,
            Vectors.bytes(ids));
    return new BaseGraph(
        new Measure(nodes, edges, baseNodes, baseEdges, hash(scan.graph(), base), cost), ids);
  }

  private static long weight(Scan scan, int[] nodes) {
    long weight = 0;
    for (int node : nodes) {
      weight += scan.graph().weights()[node];
    }
    scan.addWork(nodes.length);
    return weight;
  }

  private static Hash128 hash(Fragment graph, int[] nodes) {
    Hasher hasher = new Hasher();
    long high = 0;
    long low = 0;
    for (int node : nodes) {
      hasher.start().add(graph.ids()[node], 1).finish();
      high += hasher.high();
      low += hasher.low();
    }
    return new Hash128(high, low);
  }

  /** Adds a pattern edge's matches to {@code counts}, and returns those that no earlier one has. */
  private static long countEdges(
      Scan scan, Matching matching, int patternEdge, int[] sources, long[] counts) {
    Adjacency out = scan.graph().out();
    int property = matching.shape().property(patternEdge);
    RoaringBitmap targets = matching.sets()[matching.shape().to(patternEdge)];
    long fresh = 0;
    long visits = sources.length;
    for (int node : sources) {
      for (int edge = Edges.first(out, node, property);
          edge < out.end(node) && out.property(edge) == property;
          edge++) {
        visits++;
        if (targets.contains(out.target(edge))) {
          long weight = scan.graph().edgeWeight(edge);
          counts[patternEdge] += weight;
          fresh += matchedEarlier(matching, patternEdge, node, out.target(edge)) ? 0 : weight;
        }
      }
    }
    scan.addWork(visits);
    return fresh;
  }

  private static boolean matchedEarlier(Matching matching, int patternEdge, int from, int to) {
    Shape shape = matching.shape();
    for (int edge = 0; edge < patternEdge; edge++) {
      if (shape.property(edge) == shape.property(patternEdge)
          && matching.sets()[shape.from(edge)].contains(from)
          && matching.sets()[shape.to(edge)].contains(to)) {
        return true;
      }
    }
    return false;
  }
}
