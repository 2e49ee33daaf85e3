package org.epitome.compute.mining.choice;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epitome.compute.mining.diversity.Objective;

/**
 * Fills k seats, each with the pattern that adds most to F, and then goes round them and swaps for
 * as long as F rises. It pauses whenever it needs the distances from a pattern to all others.
 *
 * <p>Two things come before F. A seat that is reserved for a meaning goes to a pattern about it,
 * and no pattern sits near another while one that is farther off is left. The latter gives way if F
 * would otherwise be less than half of a bound on the best F. So F is either half of that bound, or
 * no swap raises it, which also makes it at least half of the best (Borodin, Lee and Ye).
 */
public final class Selection {
  /** Patterns nearer than this tell of the same nodes. */
  private static final double NEAR = 0.3;

  /** A gain below this is rounding. */
  private static final double LEAST_GAIN = 1e-12;

  private static final int EMPTY = -1;

  private final List<Pool.Entry> entries;
  private final Objective objective;
  private final int reserved;
  private final int[] seats;
  private final double[] informativeness;
  private final Map<Integer, double[]> rows = new HashMap<>();
  private final BitSet seated = new BitSet();

  // By entry, the sum of its distances from those seated, and how many of them are near.
  private final double[] sums;
  private final int[] near;
  private int[] carriedOver;
  private int seat;
  private int unchanged;
  private boolean spaced = true;

  /**
   * Goes on from an earlier choice among the first entries.
   *
   * @param reserved so many seats, from the first on, belong to the meaning with their number
   */
  public Selection(List<Pool.Entry> entries, Objective objective, int reserved, int[] earlier) {
    this.entries = entries;
    this.objective = objective;
    this.reserved = reserved;
    seats = new int[Math.min(objective.count(), entries.size())];
    Arrays.fill(seats, EMPTY);
    informativeness =
        entries.stream()
            .mapToDouble(entry -> objective.informativeness(entry.candidate()))
            .toArray();
    sums = new double[entries.size()];
    near = new int[entries.size()];
    carriedOver = earlier;
  }

  /** The places of the chosen entries, by seat. */
  public int[] seats() {
    return seats;
  }

  /** Takes, for some entries, how many base nodes they share with each one. */
  public void learn(int[] places, int[][] shared) {
    for (int i = 0; i < places.length; i++) {
      long own = entries.get(places[i]).candidate().baseNodes();
      int[] common = shared[i];
      double[] row = new double[common.length];
      Arrays.setAll(
          row,
          other ->
              1
                  - (double) common[other]
                      / (own + entries.get(other).candidate().baseNodes() - common[other]));
      rows.put(places[i], row);
    }
  }

  /**
   * Goes on as far as it can.
   *
   * @param batch how many entries to ask for; the choice does not depend on it
   * @return those whose distances it needs or may soon need, and none once it is over
   */
  public int[] advance(int batch) {
    if (carriedOver.length > 0 && rows.isEmpty()) {
      return carriedOver;
    }
    for (int place : carriedOver) {
      sit(seat, place);
      seat = (seat + 1) % seats.length;
    }
    carriedOver = new int[0];
    while (!isOver()) {
      int best = best();
      if (!rows.containsKey(best)) {
        return wanted(best, batch);
      }
      unchanged = best == seats[seat] ? unchanged + 1 : 0;
      if (best != seats[seat]) {
        sit(seat, best);
      }
      seat = (seat + 1) % seats.length;
    }
    return new int[0];
  }

  private boolean isOver() {
    if (spaced && unchanged < seats.length) {
      return false;
    }
    if (spaced) {
      spaced = false;
      unchanged = 0;
    }
    // Only a swap changes the score.
    return unchanged == seats.length || reserved > 0 || (unchanged == 0 && 2 * score() >= bound());
  }

  /** No set scores more than the most informative patterns would, were they disjoint. */
  private double bound() {
    double most =
        Arrays.stream(informativeness).sorted().skip(entries.size() - (long) seats.length).sum();
    return objective.score(most, seats.length * (seats.length - 1) / 2.0, seats.length);
  }

  /** F of the chosen set. */
  public double score() {
    double informative = 0;
    double distances = 0;
    for (int i = 0; i < seats.length; i++) {
      informative += informativeness[seats[i]];
      for (int j = 0; j < i; j++) {
        distances += row(seats[i])[seats[j]];
      }
    }
    return objective.score(informative, distances, seats.length);
  }

  private double[] row(int place) {
    return requireNonNull(rows.get(place));
  }

  private void sit(int at, int place) {
    if (seats[at] != EMPTY) {
      book(seats[at], -1);
    }
    seats[at] = place;
    book(place, 1);
  }

  private void book(int place, int sign) {
    seated.set(place, sign > 0);
    double[] row = row(place);
    for (int other = 0; other < row.length; other++) {
      sums[other] += sign * row[other];
      near[other] += row[other] < NEAR ? sign : 0;
    }
  }

  /** What an entry would be worth on the present seat. */
  private record Claim(int place, int fit, int near, double gain) {
    static final Comparator<Claim> ORDER =
        Comparator.comparingInt((Claim claim) -> -claim.fit)
            .thenComparingInt(Claim::near)
            .thenComparingDouble(claim -> -claim.gain);

    boolean beats(Claim other) {
      if (fit != other.fit) {
        return fit > other.fit;
      }
      return near != other.near ? near < other.near : gain > other.gain + LEAST_GAIN;
    }
  }

  /** Those of the entry on the seat, if any, and then of all that are not seated. */
  private List<Claim> claims() {
    int holder = seats[seat];
    double[] leaving = holder == EMPTY ? new double[0] : row(holder);
    List<Claim> claims = new ArrayList<>();
    for (int place = 0; place < entries.size(); place++) {
      if (place == holder || !seated.get(place)) {
        double distances = sums[place] - (holder == EMPTY ? 0 : leaving[place]);
        int others = near[place] - (holder != EMPTY && leaving[place] < NEAR ? 1 : 0);
        double gain = objective.score(informativeness[place], distances, seats.length);
        claims.add(
            place == holder ? 0 : claims.size(),
            new Claim(place, fit(place), spaced ? others : 0, gain));
      }
    }
    return claims;
  }

  /** 2 for a pattern about the seat's meaning alone, 1 for one about others too, else 0. */
  private int fit(int place) {
    BitSet meanings = entries.get(place).meanings();
    if (seat >= reserved || !meanings.get(seat)) {
      return 0;
    }
    return meanings.cardinality() == 1 ? 2 : 1;
  }

  private int best() {
    return claims().stream()
        .reduce((best, next) -> next.beats(best) ? next : best)
        .orElseThrow()
        .place;
  }

  /** An entry and its closest rivals, for which the rows of those not seated make room. */
  private int[] wanted(int needed, int batch) {
    if (rows.size() > seats.length + 8L * batch) {
      rows.keySet().removeIf(place -> !seated.get(place));
    }
    IntStream rivals =
        claims().stream()
            .sorted(Claim.ORDER)
            .mapToInt(Claim::place)
            .filter(place -> place != needed && !rows.containsKey(place));
    return IntStream.concat(IntStream.of(needed), rivals.limit(batch - 1L)).toArray();
  }
}
