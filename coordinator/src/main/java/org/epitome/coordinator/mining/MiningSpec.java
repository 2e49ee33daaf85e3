package org.epitome.coordinator.mining;

import java.util.Locale;
import org.epitome.compute.mining.diversity.Objective;
import org.epitome.compute.mining.lattice.Bounds;
import org.epitome.compute.mining.lattice.Ending;
import org.epitome.compute.mining.sequential.Strategy;
import org.epitome.io.label.LabelChoice;
import org.jspecify.annotations.Nullable;

/**
 * Everything about a mining run.
 *
 * @param about the word or IRI that names the entities of interest; null for the whole graph
 * @param names which labels are stored for the terms that the result mentions
 */
public record MiningSpec(
    GraphSpec graph,
    LabelFilter filter,
    @Nullable String about,
    Goal goal,
    Method method,
    Limits limits,
    LabelChoice names,
    boolean extents) {

  /** What is looked for: k, d, the size bound, α and θ. */
  public record Goal(int count, int depth, int maxSize, double alpha, double minSupport) {}

  /**
   * How it is looked for.
   *
   * @param beam whether by beamDis
   * @param sequential null for that and for paraDis
   */
  public record Method(
      boolean beam, @Nullable Strategy sequential, boolean balance, boolean contract) {
    /** As the user writes it. */
    String name() {
      if (sequential == null) {
        return beam ? "beamdis" : "paradis";
      }
      return sequential.name().replace("_", "").toLowerCase(Locale.ROOT);
    }
  }

  /**
   * What the search may take.
   *
   * @param millis counted from the beginning of the search
   * @param choiceMillis counted from its end, for paraDis to choose among the candidates
   * @param shardBytes a cap on what a shard keeps to speed the search up, besides that of its heap
   */
  public record Limits(int candidates, long millis, long choiceMillis, long shardBytes) {}

  Bounds bounds(long graphSize) {
    return new Bounds(
        goal.depth, goal.maxSize, Bounds.leastBase(goal.minSupport, graphSize), limits.candidates);
  }

  Objective objective(long graphSize) {
    return new Objective(goal.count, goal.alpha, graphSize * goal.maxSize);
  }

  /** Whether a search that ended so has no result. */
  boolean fails(Ending ending) {
    return ending.isOverflow() && (method.sequential == null || !method.sequential.isAnytime());
  }
}
