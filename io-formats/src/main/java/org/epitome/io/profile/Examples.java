package org.epitome.io.profile;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** Keeps the first few of several lists of examples. */
final class Examples {
  private Examples() {}

  static List<String> join(List<String> first, List<String> second) {
    return join(first, second, node -> node);
  }

  /** Leaves out an example that shows the same term as an earlier one. */
  static <T> List<T> join(List<T> first, List<T> second, Function<T, String> shown) {
    if (first.size() >= Profile.EXAMPLES || second.isEmpty()) {
      return first;
    }
    List<T> both = new ArrayList<>(first);
    for (T example : second) {
      boolean fits = both.size() < Profile.EXAMPLES;
      for (int i = 0; fits && i < both.size(); i++) {
        fits = !shown.apply(both.get(i)).equals(shown.apply(example));
      }
      if (fits) {
        both.add(example);
      }
    }
    return both;
  }
}
