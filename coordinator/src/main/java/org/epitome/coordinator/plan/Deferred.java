package org.epitome.coordinator.plan;

import org.epitome.compute.bsp.Step;
import org.jspecify.annotations.Nullable;

/** See {@link Phase#later}. */
final class Deferred implements Phase {
  private final Closure<Maker> maker;
  private @Nullable Phase made;

  Deferred(Closure<Maker> maker) {
    this.maker = maker;
  }

  @Override
  public @Nullable Step next(Ledger ledger) {
    if (made == null) {
      made = maker.get(Maker.class).make(ledger);
    }
    return made.next(ledger);
  }

  @Override
  public void rewind() {
    made = null;
  }
}
