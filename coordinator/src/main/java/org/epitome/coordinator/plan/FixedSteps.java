package org.epitome.coordinator.plan;

import java.util.List;
import org.epitome.compute.bsp.Step;
import org.jspecify.annotations.Nullable;

/** See {@link Phase#of}. */
final class FixedSteps implements Phase {
  private final String name;
  private final List<Step> steps;
  private int done;

  FixedSteps(String name, List<Step> steps) {
    this.name = name;
    this.steps = steps;
  }

  @Override
  public @Nullable Step next(Ledger ledger) {
    if (done == steps.size()) {
      return null;
    }
    ledger.enter(name);
    return steps.get(done++);
  }

  @Override
  public void rewind() {
    done = 0;
  }
}
