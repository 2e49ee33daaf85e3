package org.epitome.compute.mining.matching;

import java.util.List;
import org.epitome.compute.mining.bits.FrameUnion;
import org.epitome.compute.mining.bits.WordFrame;
import org.epitome.compute.mining.bits.WordRuns;
import org.epitome.compute.mining.labelled.CountSpread;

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
      EdgeCells link = matcher.link(EdgeKind.of(shape, edge, true));
      List<Integer> from = conditions.get(shape.from(edge));
      List<Integer> to = conditions.get(shape.to(edge));
      edges[edge] = edgeUnion.add(link.frame(), matcher.edges(link, from, to));
      words += (1L + from.size() + to.size()) * link.frame().length();
    }
    WordRuns base = nodeUnion.toRuns();
    Measure measure =
        new Measure(
            nodes,
            edges,
            nodeUnion.weight(),
            edgeUnion.weight(),
            base.hash(matcher.identity()),
            new Measure.Cost(CountSpread.of(slots), words, base.bytes()));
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
}
