package org.epitome.compute.mining.sequential;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epitome.compute.mining.bits.PositionWeights;
import org.epitome.compute.mining.diversity.Addition;
import org.epitome.compute.mining.diversity.BestPairs;
import org.epitome.compute.mining.diversity.GroupComparisons;
import org.epitome.compute.mining.diversity.Objective;
import org.epitome.compute.mining.diversity.Ranking;
import org.epitome.compute.mining.diversity.Tile;

/**
 * Some candidates, by rank, with their F.
 *
 * @param distances how many were computed to choose them
 */
record Choice(List<HeldCandidate> members, double score, long distances) {
  /** The greedy choice of pairs, with one more candidate if an odd number is wanted. */
  static Choice greedy(List<HeldCandidate> among, Objective objective, PositionWeights[] weights) {
    Ranking ranking = Ranking.of(among.stream().map(HeldCandidate::candidate).toList(), objective);
    GroupComparisons comparisons = new GroupComparisons(ranking, weights);
    int groups = ranking.groupCount();
    for (int group = 0; group < groups; group++) {
      comparisons.add(among.get(ranking.numbers()[ranking.leader(group)]).base().pieces());
    }
    IntArrayList chosen = new IntArrayList();
    if (ranking.count() <= objective.count()) {
      IntStream.range(0, ranking.count()).forEach(chosen::add);
    } else {
      if (objective.count() > 1) {
        BestPairs best = ranking.newBestPairs();
        // The first groups set a high bar, which spares most pairs with the later ones.
        for (int from = 0, to; from < groups; from = to) {
          to = (int) Math.min(groups, 2L * from + objective.count());
          comparisons.compare(new Tile(0, to, from, to), best);
        }
        chosen.addAll(best.choose());
      }
      if (objective.count() % 2 == 1) {
        chosen.add(comparisons.bestAddition(chosen.toIntArray(), 0, groups, Addition.NONE).rank());
      }
    }
    int[] ranks = chosen.intStream().sorted().toArray();
    long distances = comparisons.distances();
    return new Choice(
        Arrays.stream(ranks).mapToObj(rank -> among.get(ranking.numbers()[rank])).toList(),
        comparisons.score(ranks),
        distances);
  }
}
