package org.epitome.coordinator.plan;

import org.epitome.compute.bsp.Step;
import org.jspecify.annotations.Nullable;

/** See {@link Phase#watchedBy}. */
record Watched(Phase phase, Closure<Action> action) implements Phase {
  @Override
  public @Nullable Step next(Ledger ledger) {
    action.get(Action.class).run(ledger);
    return phase.next(ledger);
  }

  @Override
  public void rewind() {
    phase.rewind();
  }
}
