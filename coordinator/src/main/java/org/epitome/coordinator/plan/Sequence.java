package org.epitome.coordinator.plan;

import java.util.List;
import org.epitome.compute.bsp.Step;
import org.jspecify.annotations.Nullable;

/** See {@link Phase#sequence}. */
final class Sequence implements Phase {
  private final List<Phase> phases;
  private int current;

  Sequence(List<Phase> phases) {
    this.phases = phases;
  }

  @Override
  public @Nullable Step next(Ledger ledger) {
    for (; current < phases.size(); current++) {
      Step step = phases.get(current).next(ledger);
      if (step != null) {
        return step;
      }
    }
    return null;
  }

  @Override
  public void rewind() {
    current = 0;
    phases.forEach(Phase::rewind);
  }
}
