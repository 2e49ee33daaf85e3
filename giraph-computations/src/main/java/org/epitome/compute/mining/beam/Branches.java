package org.epitome.compute.mining.beam;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.bits.WordFrame;
import org.epitome.compute.mining.bits.WordRuns;
import org.epitome.compute.mining.matching.BaseGraph;
import org.epitome.compute.mining.matching.Matcher;
import org.epitome.compute.mining.matching.PropertyCells;
import org.epitome.compute.mining.matching.Shape;

/** The edges by which patterns may grow, and the steps that count who has them. */
public final class Branches {
  private static final int MOST_KINDS = 600;

  /** An edge with a property from or to a label, which may be {@link CountKinds#ANY}. */
  record Branch(boolean outgoing, int property, int far) {}

  /** By branch, the nodes that have it and their edges of that kind. */
  public record Sizes(long[] nodes, long[] edges) implements Report<Sizes> {
    @Override
    public Sizes merge(Sizes other) {
      Arrays.setAll(nodes, branch -> nodes[branch] + other.nodes[branch]);
      Arrays.setAll(edges, branch -> edges[branch] + other.edges[branch]);
      return this;
    }
  }

  /** By the number of a pattern, its node and the branch, how many matches have that branch. */
  public record Overlaps(Map<Integer, int[][]> nodes) implements Report<Overlaps> {
    @Override
    public Overlaps merge(Overlaps other) {
      other.nodes.forEach((number, counts) -> nodes.merge(number, counts, Overlaps::add));
      return this;
    }

    private static int[][] add(int[][] counts, int[][] more) {
      for (int node = 0; node < counts.length; node++) {
        for (int branch = 0; branch < counts[node].length; branch++) {
          counts[node][branch] += more[node][branch];
        }
      }
      return counts;
    }
  }

  private record Holders(WordRuns[] byBranch) implements ShardValue {}

  private Branches() {}

  /** Both ends of the largest kinds, and of their properties whatever the labels. */
  static List<Branch> of(List<Seeding.Seed> kinds) {
    return kinds.stream()
        .sorted(Comparator.comparingLong(kind -> -kind.edges()))
        .limit(MOST_KINDS)
        .flatMap(
            kind ->
                Stream.of(
                    new Branch(true, kind.property(), kind.target()),
                    new Branch(false, kind.property(), kind.source()),
                    new Branch(true, kind.property(), CountKinds.ANY),
                    new Branch(false, kind.property(), CountKinds.ANY)))
        .distinct()
        .toList();
  }

  /** Finds the nodes that have each branch, and reports the {@link Sizes}. */
  record Locate(List<Branch> branches, int propertyCount, int depth) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      PropertyCells out = PropertyCells.outgoing(vertex, depth, propertyCount);
      PropertyCells in = PropertyCells.incoming(vertex, depth, propertyCount);
      WordRuns[] holders = new WordRuns[branches.size()];
      Sizes sizes = new Sizes(new long[holders.length], new long[holders.length]);
      for (int i = 0; i < holders.length; i++) {
        Branch branch = branches.get(i);
        PropertyCells cells = branch.outgoing ? out : in;
        BitSet fitting = new BitSet();
        int first = cells.start(branch.property);
        for (int cell = first; cell < cells.end(branch.property); cell++) {
          if (CountKinds.has(cells.farLabels(cell), branch.far)) {
            fitting.set(cell - first);
            sizes.edges[i] += cells.size(cell);
          }
        }
        holders[i] = cells.nearEnds(branch.property, cell -> fitting.get(cell - first));
        sizes.nodes[i] = WordFrame.count(holders[i].words());
      }
      vertex.put(new Holders(holders));
      vertex.report(sizes);
    }
  }

  /** Reports the {@link Overlaps} of prepared patterns, which are numbered from {@code first}. */
  public record Intersect(int first, List<Shape> patterns, int depth) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Matcher matcher = Matcher.spread(vertex, depth);
      WordRuns[] holders = vertex.get(Holders.class).byBranch;
      Map<Integer, int[][]> overlaps = new HashMap<>();
      for (Shape pattern : patterns) {
        WordRuns[] matches = BaseGraph.matches(matcher, pattern);
        int[][] counts = new int[matches.length][holders.length];
        for (int node = 0; node < matches.length; node++) {
          long[] plain = matches[node].unpacked();
          for (int branch = 0; branch < holders.length; branch++) {
            counts[node][branch] = holders[branch].countIn(plain);
          }
        }
        overlaps.put(first + overlaps.size(), counts);
      }
      vertex.report(new Overlaps(overlaps));
    }
  }
}
