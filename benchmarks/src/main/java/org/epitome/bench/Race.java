package org.epitome.bench;

import com.google.common.collect.Range;
import com.google.common.math.Quantiles;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Times some ways of doing one thing against the first of them. They take turns in a changing
 * order, and each is compared with the first within a turn, so that drift and pauses cancel out.
 *
 * @param millis by way, its median time
 * @param ratios by way, the median of its time over the first's
 */
record Race(double[] millis, double[] ratios) {
  /** Quick work is repeated until a sample takes about this long. */
  private static final long SAMPLE_NANOS = 2_000_000;

  /**
   * A race with a ratio this close to the aim of 1.1 gets more turns, so that noise decides less.
   */
  private static final Range<Double> CLOSE = Range.closed(1.06, 1.3);

  private static final int TURNS_IF_CLOSE = 61;

  /** One way. */
  interface Work {
    List<?> answer() throws IOException;
  }

  /** Runs at least so many turns, and more while each way has taken less than so many seconds. */
  static Race of(int leastTurns, double seconds, Work... ways) throws IOException {
    int[] repeats = new int[ways.length];
    for (int i = 0; i < ways.length; i++) {
      double warm = Math.min(nanos(ways[i], 1), nanos(ways[i], 1));
      repeats[i] = (int) Math.max(1, SAMPLE_NANOS / warm);
    }
    List<double[]> turns = new ArrayList<>();
    List<Integer> order = new ArrayList<>(IntStream.range(0, ways.length).boxed().toList());
    Random random = new Random(1);
    long end = System.nanoTime() + (long) (seconds * ways.length * 1e9);
    while (turns.size() < leastTurns
        || System.nanoTime() - end < 0
        || (turns.size() < TURNS_IF_CLOSE && isClose(turns.subList(0, leastTurns)))) {
      double[] turn = new double[ways.length];
      Collections.shuffle(order, random);
      for (int i : order) {
        turn[i] = nanos(ways[i], repeats[i]) / 1e6;
      }
      turns.add(turn);
    }
    return of(turns);
  }

  private static boolean isClose(List<double[]> turns) {
    return Arrays.stream(of(turns).ratios).anyMatch(CLOSE::contains);
  }

  private static Race of(List<double[]> turns) {
    int ways = turns.get(0).length;
    Race race = new Race(new double[ways], new double[ways]);
    Arrays.setAll(race.millis, i -> median(turns.stream().mapToDouble(turn -> turn[i])));
    Arrays.setAll(race.ratios, i -> median(turns.stream().mapToDouble(turn -> turn[i] / turn[0])));
    return race;
  }

  private static double nanos(Work work, int repeats) throws IOException {
    long began = System.nanoTime();
    for (int i = 0; i < repeats; i++) {
      work.answer();
    }
    return (double) (System.nanoTime() - began) / repeats;
  }

  private static double median(DoubleStream values) {
    return Quantiles.median().computeInPlace(values.toArray());
  }
}
