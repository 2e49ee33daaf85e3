package org.epitome.io.result;

import org.epitome.io.manifest.GraphFigures;

/** A grouped graph's {@code stats.json}, which {@code docs/semantic.md} describes. */
public record GroupStats(
    GroupOptions options,
    GraphFigures graph,
    long closedTriples,
    long groups,
    long singletons,
    long groupedTriples,
    long membershipTriples,
    long storedTriples,
    double reduction,
    double reductionWithoutMembership,
    RunFigures run,
    Remarks remarks) {

  /** What the grouping was asked to be. */
  public record GroupOptions(boolean inference, boolean dropSingletons) {}
}
