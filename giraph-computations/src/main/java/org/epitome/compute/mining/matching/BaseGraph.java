package org.epitome.compute.mining.matching;

import java.util.List;
import org.epitome.compute.mining.bits.FrameUnion;
import org.epitome.compute.mining.bits.WordFrame;
import org.epitome.compute.mining.bits.WordRuns;
import org.epitome.compute.mining.labelled.CountSpread;
import org.epitome.io.term.Hash128;

/** A fragment's share of what a pattern matches. An edge belongs to the owner of its source. */
public record BaseGraph(Measure measure, WordRuns nodes) {
  public static BaseGraph of(Matcher matcher, Shape shape) {
    List<List<Integer>> conditions = matcher.prepare(shape);
    long[] nodes = new long[shape.nodeCount()];
    long slots = 0;
    long words = 0;
    FrameUnion nodeUnion = matcher.nodeUnion();
    for (int node = 0; node < nodes.length; node++) {
      WordFrame frame = matcher.layout().carriers(shape.label(node)).own();
      long[] set = matcher.nodes(frame, conditions.get(node));
      nodes[node] = nodeUnion.add(frame, set);
      slots += WordFrame.count(set);
      words += (1L + conditions.get(node).size()) * set.length;
    }
    long[] edges = new long[shape.edgeCount()];
    FrameUnion edgeUnion = matcher.edgeUnion();
    for (int edge = 0; edge < edges.length; edge++) {
      edges[edge] = addEdges(matcher, shape, conditions, edge);
      long vectors =
          1L + conditions.get(shape.from(edge)).size() + conditions.get(shape.to(edge)).size();
      words += vectors * matcher.link(EdgeKind.of(shape, edge, true)).frame().length();
    }
    WordRuns base = nodeUnion.toRuns();
    Measure measure =
        new Measure(
            nodes,
            edges,
            nodeUnion.weight(),
            edgeUnion.weight(),
            base.hash(matcher.identity()),
            new Measure.Cost(CountSpread.of(slots), words, base.bytes()),
            Footing.UNKNOWN);
    nodeUnion.clear();
    edgeUnion.clear();
    return new BaseGraph(measure, base);
  }

  /** The own base nodes alone. */
  public static WordRuns nodes(Matcher matcher, Shape shape) {
    List<List<Integer>> conditions = matcher.prepare(shape);
    FrameUnion union = matcher.nodeUnion();
    for (int node = 0; node < shape.nodeCount(); node++) {
      WordFrame frame = matcher.layout().carriers(shape.label(node)).own();
      union.add(frame, matcher.nodes(frame, conditions.get(node)));
    }
    WordRuns base = union.toRuns();
    union.clear();
    return base;
  }

  /** A hash of the own base edges, which can be compared between the patterns of one matcher. */
  public static Hash128 edgeHash(Matcher matcher, Shape shape) {
    List<List<Integer>> conditions = matcher.prepare(shape);
    for (int edge = 0; edge < shape.edgeCount(); edge++) {
      addEdges(matcher, shape, conditions, edge);
    }
    WordRuns edges = matcher.edgeUnion().toRuns();
    matcher.edgeUnion().clear();
    return edges.hash(matcher.identity());
  }

  /** Adds the matches of a pattern edge to the matcher's union, and returns their weight. */
  static long addEdges(Matcher matcher, Shape shape, List<List<Integer>> conditions, int edge) {
    EdgeCells link = matcher.link(EdgeKind.of(shape, edge, true));
    long[] edges =
        matcher.edges(link, conditions.get(shape.from(edge)), conditions.get(shape.to(edge)));
    return matcher.edgeUnion().add(link.frame(), edges);
  }

  /** By pattern node, its own matches. */
  public static WordRuns[] matches(Matcher matcher, Shape shape) {
    List<List<Integer>> conditions = matcher.prepare(shape);
    FrameUnion union = matcher.nodeUnion();
    WordRuns[] matches = new WordRuns[shape.nodeCount()];
    for (int node = 0; node < matches.length; node++) {
      WordFrame frame = matcher.layout().carriers(shape.label(node)).own();
      union.add(frame, matcher.nodes(frame, conditions.get(node)));
      matches[node] = union.toRuns();
      union.clear();
    }
    return matches;
  }
}
