package org.epitome.coordinator.plan;

import org.epitome.compute.bsp.Step;
import org.jspecify.annotations.Nullable;

/** See {@link Phase#repeatUntil}. */
final class Repetition implements Phase {
  private final Closure<Test> over;
  private final Phase body;
  private boolean inPass;

  Repetition(Closure<Test> over, Phase body) {
    this.over = over;
    this.body = body;
  }

  @Override
  public @Nullable Step next(Ledger ledger) {
    while (inPass || !over.get(Test.class).holds(ledger)) {
      Step step = body.next(ledger);
      if (step != null) {
        inPass = true;
        return step;
      }
      rewind();
    }
    return null;
  }

  @Override
  public void rewind() {
    inPass = false;
    body.rewind();
  }
}
