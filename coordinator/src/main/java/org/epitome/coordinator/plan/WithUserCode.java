package org.epitome.coordinator.plan;

import org.epitome.compute.bsp.Step;
import org.epitome.compute.bsp.UserCode;
import org.jspecify.annotations.Nullable;

/** A whole plan whose steps call {@link UserCode}. */
public record WithUserCode(Phase plan, UserCode code) implements Phase {
  @Override
  public @Nullable Step next(Ledger ledger) {
    return plan.next(ledger);
  }
}
