package org.epitome.compute.diversity;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.function.Function;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.Report;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.labelled.Fragment;
import org.epitome.compute.labelled.Loads;
import org.epitome.compute.matching.MatchStore;
import org.epitome.compute.matching.Vectors;
import org.roaringbitmap.RoaringBitmap;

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
  public record Begin(Ranking ranking) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      vertex.put(new Comparisons(ranking, new NodeWeights(vertex.shardCount())));
      Fragment fragment = vertex.get(Fragment.class);
      for (Outbox outbox : vertex.outboxes(Channel.WEIGHTS)) {
        for (int node = 0; node < fragment.nodeCount(); node++) {
          if (fragment.weights()[node] > 1) {
            outbox.putInt(fragment.ids()[node]).putLong(fragment.weights()[node]);
          }
        }
      }
    }
  }

  /** Sends every shard this one's pieces of the next groups' base nodes. */
  public record Share(int firstGroup, int endGroup) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Ranking ranking = vertex.get(Comparisons.class).ranking();
      MatchStore store = MatchStore.of(vertex);
      Outbox[] outboxes = vertex.outboxes(Channel.VECTORS);
      for (int group = firstGroup; group < endGroup; group++) {
        int candidate = ranking.numbers()[ranking.leader(group)];
        Vectors.send(group - firstGroup, store.base(candidate), outboxes);
      }
    }
  }

  /** Joins the pieces that {@link Share} sent. */
  public record Join(int firstGroup, int endGroup) implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) throws IOException {
      Comparisons comparisons = vertex.get(Comparisons.class);
      for (Inbox inbox : vertex.inboxes(Channel.WEIGHTS)) {
        while (inbox.hasMore()) {
          comparisons.weights().set(inbox.getInt(), inbox.getLong());
        }
      }
      int group = firstGroup;
      for (RoaringBitmap ids :
          Vectors.receive(vertex.inboxes(Channel.VECTORS), endGroup - firstGroup)) {
        comparisons.add(new BaseSet(ids, comparisons.ranking().sizes()[group++]));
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

  private static void measured(ShardVertex vertex, Function<Comparisons, Report<?>> search) {
    Comparisons comparisons = vertex.get(Comparisons.class);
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
      Comparisons comparisons = vertex.take(Comparisons.class);
      vertex.put(new MatchStore());
      if (vertex.index() == 0) {
        vertex.report(new Score(comparisons.score(chosen)));
      }
    }
  }
}
