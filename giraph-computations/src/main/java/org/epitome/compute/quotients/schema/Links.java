package org.epitome.compute.quotients.schema;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A relation between a schema's terms: for each term its targets, ascending. */
public record Links(int[] starts, int[] targets) {
  static Links none(int terms) {
    return new Links(new int[terms + 1], new int[0]);
  }

  static Links of(int terms, IntFunction<IntStream> targetsOf) {
    int[] starts = new int[terms + 1];
    IntArrayList targets = new IntArrayList();
    for (int term = 0; term < terms; term++) {
      targetsOf.apply(term).sorted().forEach(targets::add);
      starts[term + 1] = targets.size();
    }
    return new Links(starts, targets.toIntArray());
  }

  int termCount() {
    return starts.length - 1;
  }

  public IntStream from(int term) {
    return Arrays.stream(targets, starts[term], starts[term + 1]);
  }

  boolean has(int term, int target) {
    return Arrays.binarySearch(targets, starts[term], starts[term + 1], target) >= 0;
  }

  /** The transitive closure, in which a term reaches itself only on a cycle. */
  Links closure() {
    int[] lastSeenFrom = new int[termCount()];
    Arrays.fill(lastSeenFrom, -1);
    return of(
        termCount(),
        origin -> {
          IntArrayList reached = new IntArrayList();
          for (int next = -1; next < reached.size(); next++) {
            int term = next < 0 ? origin : reached.getInt(next);
            for (int i = starts[term]; i < starts[term + 1]; i++) {
              if (lastSeenFrom[targets[i]] != origin) {
                lastSeenFrom[targets[i]] = origin;
                reached.add(targets[i]);
              }
            }
          }
          return reached.intStream();
        });
  }
}
