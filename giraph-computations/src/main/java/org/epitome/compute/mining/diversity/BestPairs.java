package org.epitome.compute.mining.diversity;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;

/**
 * Of the pairs offered, keeps all that a greedy choice of m disjoint ones could take, whatever
 * other pairs there are. So the pairs kept by many shards can be merged, and at most about 8m² are
 * kept.
 *
 * <p>Before its last pick the choice has used 2m - 2 candidates. So it never takes a pair that is
 * worse than 2m - 1 disjoint pairs, or than 2m - 1 pairs of one of its own members.
 */
public final class BestPairs {
  private static final Pair NONE = new Pair(Double.NEGATIVE_INFINITY, 0, 0);

  private final int wanted;
  private final Pair[] floors;
  private List<Pair> pairs = new ArrayList<>();
  private Pair floor = NONE;
  private int tidyAt;

  /** For a choice of {@code wanted} pairs, at least one, among so many candidates. */
  public BestPairs(int wanted, int candidates) {
    this.wanted = wanted;
    floors = new Pair[candidates];
    Arrays.fill(floors, NONE);
  }

  /** Whether a pair is good enough for one of its members. If not, no worse pair of it is. */
  boolean isOpen(Pair pair, int member) {
    return pair.beats(floor) && pair.beats(floors[member]);
  }

  void offer(Pair pair) {
    if (isOpen(pair, pair.first()) && isOpen(pair, pair.second())) {
      pairs.add(pair);
      if (pairs.size() >= tidyAt) {
        tidy();
      }
    }
  }

  public void addAll(List<Pair> more) {
    pairs.addAll(more);
    tidy();
  }

  /** Those kept, the best first. */
  public List<Pair> kept() {
    tidy();
    return new ArrayList<>(pairs);
  }

  /** The ranks of the members of the pairs that the greedy choice takes. */
  public IntArrayList choose() {
    IntArrayList chosen = new IntArrayList();
    BitSet taken = new BitSet();
    for (Pair pair : kept()) {
      if (chosen.size() < 2 * wanted && take(pair, taken)) {
        chosen.add(pair.first());
        chosen.add(pair.second());
      }
    }
    return chosen;
  }

  private void tidy() {
    int enough = 2 * wanted - 1;
    Collections.sort(pairs);
    List<Pair> kept = new ArrayList<>();
    Int2IntOpenHashMap partners = new Int2IntOpenHashMap();
    BitSet taken = new BitSet();
    int disjoint = 0;
    for (Pair pair : pairs) {
      if (partners.get(pair.first()) == enough || partners.get(pair.second()) == enough) {
        continue;
      }
      kept.add(pair);
      for (int member : new int[] {pair.first(), pair.second()}) {
        if (partners.addTo(member, 1) + 1 == enough && pair.beats(floors[member])) {
          floors[member] = pair;
        }
      }
      if (take(pair, taken) && ++disjoint == enough) {
        floor = pair.beats(floor) ? pair : floor;
        break;
      }
    }
    pairs = kept;
    tidyAt = kept.size() + kept.size() / 2 + 4 * enough;
  }

  private static boolean take(Pair pair, BitSet taken) {
    if (taken.get(pair.first()) || taken.get(pair.second())) {
      return false;
    }
    taken.set(pair.first());
    taken.set(pair.second());
    return true;
  }
}
