package org.epitome.compute.mining.beam;

import static java.util.Objects.requireNonNull;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epitome.compute.mining.matching.Measure;
import org.epitome.compute.mining.matching.Shape;

/**
 * Guesses from counts which children of one pattern are large and likely to be admitted. It sees
 * how many matches of each node have each branch, and takes the rest to be independent of that.
 */
final class Forecast {
  /** The expected share of nodes on an edge from which a pattern is taken to be admitted. */
  private static final double SAFE_SHARE = 0.6;

  /**
   * A child that may be worth verifying.
   *
   * @param promise its expected size of base graph, times its size and its chance
   * @param edges how many its new edge is expected to match
   */
  record Proposal(Shape shape, double promise, long edges) {}

  /** What is known of the branches, whatever the pattern. */
  record Known(
      List<Branches.Branch> branches,
      Map<Branches.Branch, Integer> numbers,
      Branches.Sizes sizes,
      Map<Integer, int[]> byLabel) {}

  private final Known known;
  private final Shape shape;
  private final Measure measure;
  private final int[][] overlaps;

  Forecast(Known known, Shape shape, Measure measure, int[][] overlaps) {
    this.known = known;
    this.shape = shape;
    this.measure = measure;
    this.overlaps = overlaps;
  }

  /** The best first, and only the best for each node, direction and property. */
  List<Proposal> proposals(int maxSize) {
    Map<List<Integer>, Proposal> best = new LinkedHashMap<>();
    for (int node = 0; node < shape.nodeCount(); node++) {
      for (int number = 0; number < known.branches.size(); number++) {
        Branches.Branch branch = known.branches.get(number);
        if (overlaps[node][number] == 0 || has(node, branch)) {
          continue;
        }
        if (branch.far() != CountKinds.ANY && shape.size() + 2 <= maxSize) {
          best.merge(
              List.of(node, branch.outgoing() ? -1 : -2, branch.property()),
              opening(node, number),
              (one, other) -> other.promise > one.promise ? other : one);
        } else if (branch.far() == CountKinds.ANY && branch.outgoing()) {
          for (int to = 0; to < shape.nodeCount(); to++) {
            int back = reverse(branch);
            if (to != node && overlaps[to][back] > 0 && !has(to, known.branches.get(back))) {
              best.put(List.of(node, to, branch.property()), closing(node, number, to, back));
            }
          }
        }
      }
    }
    return best.values().stream().sorted(Comparator.comparingDouble(one -> -one.promise)).toList();
  }

  /** A second edge with one property at a node mostly repeats the first. */
  private boolean has(int node, Branches.Branch branch) {
    for (int edge = 0; edge < shape.edgeCount(); edge++) {
      if (shape.property(edge) == branch.property()
          && node == (branch.outgoing() ? shape.from(edge) : shape.to(edge))) {
        return true;
      }
    }
    return false;
  }

  private int reverse(Branches.Branch branch) {
    return requireNonNull(
        known.numbers.get(
            new Branches.Branch(!branch.outgoing(), branch.property(), CountKinds.ANY)));
  }

  private Proposal opening(int node, int number) {
    Branches.Branch branch = known.branches.get(number);
    double edges = overlaps[node][number] * degree(number);
    double farDegree = degree(reverse(branch));
    double size = kept(node, number) * measure.baseSize() + edges + edges / farDegree;
    double chance = chanceAround(node, number) * chance(reached(node, number), farDegree);
    int fresh = shape.nodeCount();
    Shape child =
        shape.with(
            branch.outgoing() ? node : fresh,
            branch.property(),
            branch.outgoing() ? fresh : node,
            branch.far());
    return new Proposal(child, size * child.size() * chance, (long) edges);
  }

  private Proposal closing(int from, int out, int to, int in) {
    // Of the edges at each end, the share that also have the other end.
    double leaving = overlaps[from][out] / (double) known.sizes.nodes()[out];
    double arriving = overlaps[to][in] / (double) known.sizes.nodes()[in];
    double edges = known.sizes.edges()[out] * Math.min(leaving, arriving);
    double size = Math.min(kept(from, out), kept(to, in)) * measure.baseSize() + edges;
    double chance =
        chanceAround(from, out)
            * chanceAround(to, in)
            * chance(reached(from, out), degree(in))
            * chance(reached(to, in), degree(out));
    Shape child = shape.with(from, known.branches.get(out).property(), to, 0);
    return new Proposal(child, size * child.size() * chance, (long) edges);
  }

  /** The share of a node's matches that have a branch. */
  private double kept(int node, int branch) {
    return overlaps[node][branch] / (double) measure.nodes()[node];
  }

  /** Of the nodes with its label and a branch, the share that match a node. */
  private double reached(int node, int branch) {
    return overlaps[node][branch]
        / (double) requireNonNull(known.byLabel.get(shape.label(node)))[branch];
  }

  private double degree(int branch) {
    return known.sizes.edges()[branch] / (double) known.sizes.nodes()[branch];
  }

  /** That a node's neighbours stay on their edges when it must have a branch. */
  private double chanceAround(int node, int branch) {
    double chance = 1;
    for (int edge = 0; edge < shape.edgeCount(); edge++) {
      if (shape.from(edge) == node || shape.to(edge) == node) {
        int far = shape.from(edge) + shape.to(edge) - node;
        double staying =
            kept(node, branch)
                * measure.footing().share(edge, shape.from(edge) == far, measure.nodes()[far]);
        chance *= chance(staying, measure.edges()[edge] / (double) measure.nodes()[far]);
      }
    }
    return chance;
  }

  /**
   * That half of some nodes keep an edge if a share of their edges stays. The root of their mean
   * degree stands for the usual one, which lies far below the mean in real graphs.
   */
  private static double chance(double share, double degree) {
    double keeping = 1 - StrictMath.pow(1 - Math.min(1, share), Math.sqrt(Math.max(1, degree)));
    double odds = Math.min(1, keeping / SAFE_SHARE);
    return odds * odds * odds;
  }
}
