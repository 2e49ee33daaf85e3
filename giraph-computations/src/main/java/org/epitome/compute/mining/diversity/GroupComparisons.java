package org.epitome.compute.mining.diversity;

import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayList;
import java.util.List;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.mining.bits.PositionWeights;
import org.epitome.compute.mining.bits.WordRuns;
import org.epitome.io.term.Groups;

/** Compares the groups of a ranking, of which it holds the bit vectors from the first on. */
public final class GroupComparisons implements ShardValue {
  private final Ranking ranking;
  private final PositionWeights[] weights;
  private final List<BaseSet> vectors = new ArrayList<>();
  private long distances;
  private long work;

  public GroupComparisons(Ranking ranking, PositionWeights[] weights) {
    this.ranking = ranking;
    this.weights = weights;
  }

  Ranking ranking() {
    return ranking;
  }

  PositionWeights[] weights() {
    return weights;
  }

  /** Takes the base nodes of the next group. */
  public void add(WordRuns... pieces) {
    vectors.add(new BaseSet(pieces, ranking.sizes()[vectors.size()]));
  }

  /** How many distances were computed. */
  public long distances() {
    return distances;
  }

  /** The bytes of the vectors that those read. */
  long work() {
    return work;
  }

  /** Offers each pair of a tile that the bounds do not rule out. */
  public void compare(Tile tile, BestPairs best) {
    for (int row = tile.firstRow(); row < tile.endRow(); row++) {
      for (int column = Math.max(row, tile.firstColumn());
          column < tile.endColumn() && ranking.mayPair(row, column, 1, best);
          column++) {
        offer(row, column, distance(row, column), best);
      }
    }
  }

  private void offer(int row, int column, double distance, BestPairs best) {
    Groups members = ranking.members();
    for (int i = members.start(row); i < members.end(row); i++) {
      for (int j = row == column ? i + 1 : members.start(column); j < members.end(column); j++) {
        Pair pair = ranking.pair(members.member(i), members.member(j), distance);
        if (!best.isOpen(pair, members.member(i))) {
          break;
        }
        best.offer(pair);
      }
    }
  }

  /** The best addition to the chosen ranks from a range of groups, or else the one known. */
  public Addition bestAddition(int[] chosen, int firstGroup, int endGroup, Addition known) {
    Addition best = known;
    IntSet taken = new IntOpenHashSet(chosen);
    Groups members = ranking.members();
    for (int group = firstGroup;
        group < endGroup && ranking.mayAdd(group, chosen.length, best);
        group++) {
      int free = members.start(group);
      while (free < members.end(group) && taken.contains(members.member(free))) {
        free++;
      }
      if (free < members.end(group)) {
        double sum = distances(group, chosen, chosen.length);
        best = best.merge(ranking.addition(members.member(free), sum, chosen.length));
      }
    }
    return best;
  }

  /** F of the candidates with these ranks, ascending. */
  public double score(int[] chosen) {
    double informativeness = 0;
    double sum = 0;
    for (int i = 0; i < chosen.length; i++) {
      informativeness += ranking.informativeness()[chosen[i]];
      sum += distances(ranking.groupOfRank()[chosen[i]], chosen, i);
    }
    return ranking.objective().score(informativeness, sum, chosen.length);
  }

  private double distances(int group, int[] ranks, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += distance(group, ranking.groupOfRank()[ranks[i]]);
    }
    return sum;
  }

  private double distance(int group, int other) {
    if (group == other) {
      return 0;
    }
    distances++;
    work += vectors.get(group).bytes() + vectors.get(other).bytes();
    return vectors.get(group).distance(vectors.get(other), weights);
  }
}
