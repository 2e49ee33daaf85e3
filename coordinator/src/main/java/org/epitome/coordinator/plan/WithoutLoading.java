package org.epitome.coordinator.plan;

import org.epitome.compute.bsp.Step;
import org.jspecify.annotations.Nullable;

/** A whole plan whose steps read what they need of a stored graph themselves. */
public record WithoutLoading(Phase plan) implements Phase {
  @Override
  public @Nullable Step next(Ledger ledger) {
    return plan.next(ledger);
  }
}
