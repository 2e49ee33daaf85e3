package org.epitome.compute.mining.matching;

import java.util.List;
import org.epitome.compute.mining.bits.FrameUnion;
import org.epitome.compute.mining.bits.WordFrame;

/**
 * How well a pattern's edges bear its matches. A match of a pattern node need not lie on a matched
 * edge, since its neighbour has to pass the test of one direction only.
 *
 * @param sources by pattern edge, the matches of its source at which one of its matches begins
 * @param targets likewise for its target
 * @param unshared by pattern edge, its matches that no other pattern edge has
 */
public record Footing(long[] sources, long[] targets, long[] unshared) {
  /** Of a pattern for which it was not asked. */
  static final Footing UNKNOWN = new Footing(new long[0], new long[0], new long[0]);

  /** Takes the pattern's own matches in a fragment whose nodes were not merged. */
  static Footing of(Matcher matcher, Shape shape, Measure own) {
    List<List<Integer>> conditions = matcher.prepare(shape);
    int count = shape.edgeCount();
    Footing footing = new Footing(new long[count], new long[count], new long[count]);
    for (int edge = 0; edge < count; edge++) {
      footing.sources[edge] = ends(matcher, shape, conditions, edge, true, own);
      footing.targets[edge] = ends(matcher, shape, conditions, edge, false, own);
      footing.unshared[edge] = unshared(matcher, shape, conditions, edge, own);
    }
    return footing;
  }

  private static long ends(
      Matcher matcher,
      Shape shape,
      List<List<Integer>> conditions,
      int edge,
      boolean outgoing,
      Measure own) {
    int near = outgoing ? shape.from(edge) : shape.to(edge);
    int far = outgoing ? shape.to(edge) : shape.from(edge);
    // A leaf asks for nothing but this edge, so any neighbour with its label matches it.
    if (shape.degree(far) == 1 && !conditions.get(far).isEmpty()) {
      return own.nodes()[near];
    }
    Layout.Carriers carriers = matcher.layout().carriers(shape.label(near));
    long[] marked = new long[carriers.all().length()];
    EdgeCells link = matcher.link(EdgeKind.of(shape, edge, outgoing));
    link.markNear(
        marked,
        matcher.nodes(matcher.layout().carriers(shape.label(far)).all(), conditions.get(far)));
    matcher.addWork(link.size());
    long[] matches = matcher.nodes(carriers.own(), conditions.get(near));
    WordFrame.retain(matches, marked);
    return WordFrame.count(matches);
  }

  private static long unshared(
      Matcher matcher, Shape shape, List<List<Integer>> conditions, int edge, Measure own) {
    FrameUnion union = matcher.edgeUnion();
    for (int other = 0; other < shape.edgeCount(); other++) {
      if (other != edge && shape.property(other) == shape.property(edge)) {
        BaseGraph.addEdges(matcher, shape, conditions, other);
      }
    }
    long others = union.weight();
    if (others == 0) {
      return own.edges()[edge];
    }
    BaseGraph.addEdges(matcher, shape, conditions, edge);
    long added = union.weight() - others;
    union.clear();
    return added;
  }

  /** The share of so many matches of an edge's source or target that lie on it. */
  public double share(int edge, boolean source, long matches) {
    return (source ? sources : targets)[edge] / (double) matches;
  }

  Footing plus(Footing other) {
    return new Footing(
        Measure.sum(sources, other.sources),
        Measure.sum(targets, other.targets),
        Measure.sum(unshared, other.unshared));
  }
}
