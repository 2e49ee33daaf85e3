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
import org.jspecify.annotations.Nullable;

/** Lets a {@link SequentialSearch} run, a superstep at a time, until it reports its result. */
record SlicedSearch(Deadline deadline, String stopFile) implements Phase {
  private static final long SLICE_MILLIS = 500;

  static Phase search(MiningSpec spec, Strategy strategy, String stopFile, Ledger ledger) {
    Census census = ledger.get(Census.class);
    LabelSteps.Size size = ledger.get(LabelSteps.Size.class);
    BitSet labels = new BitSet();
    labels.set(0, census.labels().size());
    List<Step> steps = new ArrayList<>(SubgraphCopy.steps(labels, 1));
    steps.add(
        new SequentialSearch.Begin(
            spec.bounds(size.total()), census, size, spec.objective(size.total()), strategy));
    return Phase.sequence(
        Phase.of(ParaDis.SEARCH, steps.toArray(new Step[0])),
        new SlicedSearch(Deadline.in(spec.limits().millis()), stopFile));
  }

  @Override
  public @Nullable Step next(Ledger ledger) {
    if (ledger.find(SearchResult.class).isPresent()) {
      return null;
    }
    long left = Math.max(0, deadline.millisLeft());
    return new SequentialSearch.Continue(
        TimeUnit.MILLISECONDS.toNanos(Math.min(left, SLICE_MILLIS)),
        left <= SLICE_MILLIS,
        stopFile);
  }
}
