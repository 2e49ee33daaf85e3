package org.epitome.compute.mining.diversity;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.epitome.compute.mining.lattice.Candidate;
import org.epitome.io.term.Groups;
import org.epitome.io.term.HashIndex;

/**
 * The candidates that can be chosen, by rank: the most informative first, and then by canonical
 * form. Rank breaks every tie. Those with the same base nodes form a <i>group</i>, of which only
 * the first k can ever be chosen; groups are numbered by their first members.
 *
 * @param numbers by rank, the candidate's position in the list that was ranked
 * @param sizes by group, its base nodes
 */
public record Ranking(
    Objective objective,
    int[] numbers,
    double[] informativeness,
    int[] groupOfRank,
    Groups members,
    long[] sizes) {

  /** The order of ranks. */
  public static final Comparator<Candidate> ORDER =
      Comparator.comparingLong((Candidate candidate) -> -candidate.mass())
          .thenComparing(Candidate::shape);

  public static Ranking of(List<Candidate> candidates, Objective objective) {
    int[] order = IntStream.range(0, candidates.size()).toArray();
    IntArrays.mergeSort(order, (a, b) -> ORDER.compare(candidates.get(a), candidates.get(b)));
    HashIndex groups = new HashIndex();
    int[] memberCounts = new int[order.length];
    long[] sizes = new long[order.length];
    IntArrayList numbers = new IntArrayList();
    IntArrayList groupOfRank = new IntArrayList();
    for (int number : order) {
      Candidate candidate = candidates.get(number);
      int group = groups.intern(candidate.base().high(), candidate.base().low());
      sizes[group] = candidate.baseNodes();
      if (memberCounts[group]++ < objective.count()) {
        numbers.add(number);
        groupOfRank.add(group);
      }
    }
    return new Ranking(
        objective,
        numbers.toIntArray(),
        numbers
            .intStream()
            .mapToDouble(i -> objective.informativeness(candidates.get(i)))
            .toArray(),
        groupOfRank.toIntArray(),
        Groups.of(groupOfRank.toIntArray(), groups.size()),
        Arrays.copyOf(sizes, groups.size()));
  }

  public int count() {
    return numbers.length;
  }

  public int groupCount() {
    return sizes.length;
  }

  /** The rank of a group's first member. */
  public int leader(int group) {
    return members.member(members.start(group));
  }

  public BestPairs newBestPairs() {
    return new BestPairs(objective.count() / 2, count());
  }

  Pair pair(int one, int other, double distance) {
    return Pair.of(
        objective.pair(informativeness[one], informativeness[other], distance), one, other);
  }

  /**
   * Whether two groups that far apart could have a pair among the best. If not, then neither could
   * the first group with any group after the second.
   */
  public boolean mayPair(int group, int other, double distance, BestPairs best) {
    int partner = leader(other);
    for (int i = members.start(group); i < members.end(group); i++) {
      if (best.isOpen(pair(members.member(i), partner, distance), members.member(i))) {
        return true;
      }
    }
    return false;
  }

  Addition addition(int rank, double distances, int chosen) {
    return new Addition(objective.score(informativeness[rank], distances, chosen + 1), rank);
  }

  /** Whether this group, or a later one, could be a better addition to so many chosen patterns. */
  public boolean mayAdd(int group, int chosen, Addition best) {
    return addition(leader(group), chosen, chosen).beats(best);
  }
}
