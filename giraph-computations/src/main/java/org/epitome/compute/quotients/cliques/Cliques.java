package org.epitome.compute.quotients.cliques;

import java.util.stream.IntStream;
import org.epitome.compute.bsp.Report;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.Hashes;

/** A union-find forest over both ends of every property. */
public final class Cliques implements Report<Cliques> {
  private final int[] parents;

  Cliques(int propertyCount) {
    parents = IntStream.range(0, 2 * propertyCount).toArray();
  }

  static int source(int property) {
    return 2 * property;
  }

  static int target(int property) {
    return 2 * property + 1;
  }

  void join(int one, int other) {
    int first = root(one);
    int second = root(other);
    parents[Math.max(first, second)] = Math.min(first, second);
  }

  /** Notes that an end lies at a slot, given the first that each slot has, or -1. */
  void meet(int[] firsts, int slot, int end) {
    if (firsts[slot] < 0) {
      firsts[slot] = end;
    } else if (firsts[slot] != end) {
      join(firsts[slot], end);
    }
  }

  private int root(int end) {
    int at = end;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }

  @Override
  public Cliques merge(Cliques other) {
    for (int end = 0; end < parents.length; end++) {
      join(end, other.parents[end]);
    }
    return this;
  }

  /** For each end, a hash of the set of ends in its clique. Does not change the forest. */
  Hashes names(Hashes properties) {
    int[] roots = new int[parents.length];
    Hashes names = new Hashes(parents.length);
    Hasher hasher = new Hasher();
    for (int end = 0; end < parents.length; end++) {
      // A parent is never greater than its child, so its root is known by now.
      roots[end] = parents[end] == end ? end : roots[parents[end]];
      names.addTo(roots[end], hashEnd(hasher, properties, end));
    }
    for (int end = 0; end < parents.length; end++) {
      names.set(end, names, roots[end]);
    }
    return names;
  }

  static Hasher hashEnd(Hasher hasher, Hashes properties, int end) {
    return hasher.start().add(properties, end / 2).add(end % 2, 0).finish();
  }
}
