package org.epitome.compute.mining.diversity;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.bits.PositionWeights;
import org.epitome.compute.mining.bits.WordRuns;
import org.epitome.compute.mining.labelled.Loads;
import org.epitome.compute.mining.matching.BaseGraph;
import org.epitome.compute.mining.matching.Matcher;
import org.epitome.compute.mining.matching.Shape;

/** The shards' side of diversification. */
public final class DiversitySteps {
  /** What the steps count. */
  public enum Counter {
    DISTANCES
  }

  private enum Channel {
    WEIGHTS,
    VECTORS
  }

  /** The pairs that the shards found and the greedy choice could take. */
  public record FoundPairs(List<Pair> pairs) implements Report<FoundPairs> {
    @Override
    public FoundPairs merge(FoundPairs other) {
      pairs.addAll(other.pairs);
      return this;
    }
  }

  /** F of the chosen set. */
  public record Score(double value) implements Report<Score> {
    @Override
    public Score merge(Score other) {
      return this;
    }
  }

  private DiversitySteps() {}

  /** Gives every shard the ranking, and the weights along with the first {@link Share}. */
  public record Begin(Ranking ranking, int depth) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      vertex.put(new GroupComparisons(ranking, new PositionWeights[vertex.shardCount()]));
      for (Outbox outbox : vertex.outboxes(Channel.WEIGHTS)) {
        Matcher.spread(vertex, depth).weights().write(outbox);
      }
    }
  }

  /** Sends every shard this one's pieces of the base nodes of the next groups' prepared leaders. */
  public record Share(List<Shape> leaders, int depth) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      for (Shape leader : leaders) {
        WordRuns piece = BaseGraph.nodes(Matcher.spread(vertex, depth), leader);
        Arrays.stream(vertex.outboxes(Channel.VECTORS)).forEach(piece::write);
      }
    }
  }

  /** Joins the pieces that {@link Share} sent. */
  public record Join() implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) {
      GroupComparisons comparisons = vertex.get(GroupComparisons.class);
      Inbox[] weights = vertex.inboxes(Channel.WEIGHTS);
      if (weights[0].hasMore()) {
        Arrays.setAll(comparisons.weights(), shard -> PositionWeights.read(weights[shard]));
      }
      Inbox[] pieces = vertex.inboxes(Channel.VECTORS);
      while (pieces[0].hasMore()) {
        comparisons.add(Arrays.stream(pieces).map(WordRuns::read).toArray(WordRuns[]::new));
      }
    }
  }

  /** Reports the {@link FoundPairs} in this shard's tiles, given the best known so far. */
  public record FindPairs(List<List<Tile>> tilesByShard, List<Pair> known) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      measured(
          vertex,
          comparisons -> {
            BestPairs best = comparisons.ranking().newBestPairs();
            best.addAll(known);
            tilesByShard.get(vertex.index()).forEach(tile -> comparisons.compare(tile, best));
            List<Pair> found = best.kept();
            found.removeAll(new HashSet<>(known));
            return new FoundPairs(found);
          });
    }
  }

  /** Reports the best {@link Addition} among the columns of this shard's tiles. */
  public record FindAddition(List<List<Tile>> tilesByShard, int[] chosen, Addition known)
      implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      measured(
          vertex,
          comparisons -> {
            Addition best = known;
            for (Tile tile : tilesByShard.get(vertex.index())) {
              best = comparisons.bestAddition(chosen, tile.firstColumn(), tile.endColumn(), best);
            }
            return best;
          });
    }
  }

  private static void measured(ShardVertex vertex, Function<GroupComparisons, Report<?>> search) {
    GroupComparisons comparisons = vertex.get(GroupComparisons.class);
    long distances = comparisons.distances();
    long work = comparisons.work();
    vertex.report(search.apply(comparisons));
    vertex.count(Counter.DISTANCES, comparisons.distances() - distances);
    Loads.report(vertex, comparisons.work() - work);
  }

  /** Reports the {@link Score} of the chosen ranks, and drops the vectors. */
  public record End(int[] chosen) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      GroupComparisons comparisons = vertex.take(GroupComparisons.class);

      if (vertex.index() == 0) {
        vertex.report(new Score(comparisons.score(chosen)));
      }
    }
  }
}
