package org.epitome.compute.mining.matching;

import java.util.List;
import org.epitome.compute.mining.bits.Frame;
import org.epitome.compute.mining.bits.Runs;
import org.epitome.compute.mining.bits.Union;
import org.epitome.compute.mining.labelled.Spread;

/** A fragment's share of what a pattern matches. An edge belongs to the owner of its source. */
public record BaseGraph(Measure measure, Runs nodes) {
  public static BaseGraph of(Matcher matcher, Shape shape) {
    List<List<Integer>> conditions = matcher.prepare(shape);
    long[] nodes = new long[shape.nodeCount()];
    long slots = 0;
    long words = 0;
    Union nodeUnion = matcher.nodeUnion();
    for (int node = 0; node < nodes.length; node++) {
      Frame frame = matcher.layout().carriers(shape.label(node)).own();
      long[] set = matcher.nodes(frame, conditions.get(node));
      nodes[node] = nodeUnion.add(frame, set);
      slots += Frame.count(set);
      words += (1L + conditions.get(node).size()) * set.length;
    }
    long[] edges = new long[shape.edgeCount()];
    Union edgeUnion = matcher.edgeUnion();
    for (int edge = 0; edge < edges.length; edge++) {
      Link link = matcher.link(EdgeKind.of(shape, edge, true));
      List<Integer> from = conditions.get(shape.from(edge));
      List<Integer> to = conditions.get(shape.to(edge));
      edges[edge] = edgeUnion.add(link.frame(), matcher.edges(link, from, to));
      words += (1L + from.size() + to.size()) * link.frame().length();
    }
    Runs base = nodeUnion.toRuns();
    Measure measure =
        new Measure(
            nodes,
            edges,
            nodeUnion.weight(),
            edgeUnion.weight(),
            base.hash(matcher.identity()),
            new Measure.Cost(Spread.of(slots), words, base.bytes()));
    nodeUnion.clear();
    edgeUnion.clear();
    return new BaseGraph(measure, base);
  }

  /** The own base nodes alone. */
  public static Runs nodes(Matcher matcher, Shape shape) {
    List<List<Integer>> conditions = matcher.prepare(shape);
    Union union = matcher.nodeUnion();
    for (int node = 0; node < shape.nodeCount(); node++) {
      Frame frame = matcher.layout().carriers(shape.label(node)).own();
      union.add(frame, matcher.nodes(frame, conditions.get(node)));
    }
    Runs base = union.toRuns();
    union.clear();
    return base;
  }
}
