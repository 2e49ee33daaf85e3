package org.epitome.compute.mining.choice;

import static java.util.Objects.requireNonNull;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.about.Meanings;
import org.epitome.compute.mining.bits.WordRuns;
import org.epitome.compute.mining.labelled.Loads;
import org.epitome.compute.mining.matching.BaseGraph;
import org.epitome.compute.mining.matching.Matcher;
import org.epitome.compute.mining.matching.Shape;
import org.epitome.compute.mining.matching.SlotMatches;
import org.epitome.io.term.Hash128;

/** The shards' side of the choice: they keep their pieces of the base nodes, and intersect them. */
public final class PoolSteps {
  /**
   * What tells an admitted pattern from the others.
   *
   * @param base a hash of its base nodes and edges
   * @param meanings see {@link Pool.Entry}
   */
  public record Identity(Hash128 base, BitSet meanings) {
    private Identity plus(Identity other) {
      meanings.or(other.meanings);
      return new Identity(base.plus(other.base), meanings);
    }
  }

  /** By the number of the pattern. */
  public record Identities(Map<Integer, Identity> byNumber) implements Report<Identities> {
    @Override
    public Identities merge(Identities other) {
      other.byNumber.forEach((number, found) -> byNumber.merge(number, found, Identity::plus));
      return this;
    }
  }

  /** By row and column, how many base nodes two patterns share. */
  public record Intersections(int[][] nodes) implements Report<Intersections> {
    @Override
    public Intersections merge(Intersections other) {
      for (int row = 0; row < nodes.length; row++) {
        for (int column = 0; column < nodes[row].length; column++) {
          nodes[row][column] += other.nodes[row][column];
        }
      }
      return this;
    }
  }

  private record Pieces(Map<Integer, WordRuns> byNumber) implements ShardValue {}

  private PoolSteps() {}

  /**
   * Keeps the base nodes of prepared patterns, numbered from {@code first}, and reports their
   * {@link Identities}.
   */
  public record Keep(int first, List<Shape> patterns, int depth) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Matcher matcher = Matcher.spread(vertex, depth);
      Pieces pieces = vertex.find(Pieces.class).orElseGet(() -> new Pieces(new HashMap<>()));
      vertex.put(pieces);
      Map<Integer, Identity> identities = new HashMap<>();
      for (Shape pattern : patterns) {
        int number = first + identities.size();
        WordRuns nodes = BaseGraph.nodes(matcher, pattern);
        pieces.byNumber.put(number, nodes);
        BitSet meanings =
            vertex
                .find(Meanings.Bearers.class)
                .map(bearers -> bearers.on(SlotMatches.of(vertex, depth, pattern)))
                .orElseGet(BitSet::new);
        identities.put(
            number, new Identity(nodes.hash(BaseGraph.edgeHash(matcher, pattern)), meanings));
      }
      vertex.report(new Identities(identities));
      Loads.report(vertex, matcher.takeWork());
    }
  }

  /**
   * Reports the {@link Intersections} of kept patterns, and forgets those that are no column.
   *
   * @param known by row, how many of the first columns it leaves out
   */
  public record Compare(int[] rows, int[] known, int[] columns) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Map<Integer, WordRuns> kept = vertex.get(Pieces.class).byNumber;
      kept.keySet().retainAll(new IntOpenHashSet(columns));
      WordRuns[] others = Arrays.stream(columns).mapToObj(kept::get).toArray(WordRuns[]::new);
      int[][] shared = new int[rows.length][];
      long bytes = 0;
      for (int row = 0; row < rows.length; row++) {
        long[] plain = requireNonNull(kept.get(rows[row])).unpacked();
        shared[row] = new int[others.length - known[row]];
        for (int column = known[row]; column < others.length; column++) {
          shared[row][column - known[row]] = others[column].countIn(plain);
          bytes += others[column].bytes();
        }
      }
      vertex.report(new Intersections(shared));
      Loads.report(vertex, bytes);
    }
  }
}
