package org.epitome.coordinator.quotients;

import org.epitome.compute.quotients.bisimulation.Directions;

/** What makes two data nodes share a block. */
public sealed interface Criterion {
  /** The same source and target cliques or, if weak, connected ones. */
  record ByCliques(boolean weak, boolean typesFirst) implements Criterion {}

  /** The same set of types. */
  record ByTypes() implements Criterion {}

  /**
   * Bisimilarity.
   *
   * @param depth the most rounds to run
   */
  record ByBisimulation(Directions directions, int depth, boolean ignoreTypes)
      implements Criterion {
    /** The depth that stands for the fixpoint. */
    public static final int UNBOUNDED = Integer.MAX_VALUE;
  }
}
