package org.epitome.compute.profile;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The properties that one group uses, by their numbers. It serves one group after another. */
final class GroupTally {
  private final @Nullable UseTally[] uses;
  private final IntArrayList used = new IntArrayList();

  GroupTally(int properties) {
    uses = new UseTally[properties];
  }

  UseTally use(int property) {
    UseTally use = uses[property];
    if (use == null) {
      use = new UseTally();
      uses[property] = use;
      used.add(property);
    }
    return use;
  }

  /** Those that the group uses, ascending. */
  int[] properties() {
    int[] sorted = used.toIntArray();
    Arrays.sort(sorted);
    return sorted;
  }

  /** Gives up a property's tally. Once all are taken, it is ready for the next group. */
  UseTally take(int property) {
    UseTally use = use(property);
    uses[property] = null;
    used.clear();
    return use;
  }
}
