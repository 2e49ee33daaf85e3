package org.epitome.coordinator.mining;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.mining.diversity.SearchResult;
import org.epitome.compute.mining.labelled.Census;
import org.epitome.compute.mining.labelled.LabelSteps;
import org.epitome.compute.mining.labelled.SubgraphCopy;
import org.epitome.compute.mining.sequential.SequentialSearch;
import org.epitome.compute.mining.sequential.Strategy;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Phase;

/** Lets a {@link SequentialSearch} run, a superstep at a time, until it reports its result. */
final class SlicedSearch {
  private static final long SLICE_MILLIS = 500;

  private SlicedSearch() {}

  static Phase of(MiningSpec spec, Strategy strategy, String stopFile, Ledger ledger) {
    Census census = ledger.get(Census.class);
    LabelSteps.Size size = ledger.get(LabelSteps.Size.class);
    BitSet labels = new BitSet();
    labels.set(0, census.labels().size());
    List<Step> steps = new ArrayList<>(SubgraphCopy.steps(labels, 1));
    steps.add(
        new SequentialSearch.Begin(
            spec.bounds(size.total()), census, size, spec.objective(size.total()), strategy));
    Deadline deadline = Deadline.in(spec.limits().millis());
    return Phase.sequence(
        Phase.of(Workforce.SEARCH, steps),
        Phase.repeatUntil(
            now -> now.find(SearchResult.class).isPresent(),
            Phase.later(now -> slice(deadline, stopFile))));
  }

  private static Phase slice(Deadline deadline, String stopFile) {
    long left = Math.max(0, deadline.millisLeft());
    long nanos = TimeUnit.MILLISECONDS.toNanos(Math.min(left, SLICE_MILLIS));
    return Phase.of(
        Workforce.SEARCH, new SequentialSearch.Continue(nanos, left <= SLICE_MILLIS, stopFile));
  }
}
