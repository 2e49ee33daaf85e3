package org.epitome.coordinator.plan;

import java.util.List;
import org.epitome.compute.bsp.Step;
import org.jspecify.annotations.Nullable;

/**
 * The master's side of a part of a job. A phase and all it holds is checkpointed by Kryo, so it has
 * no lambdas in its fields.
 */
public interface Phase {
  /** The step for the next superstep, or null once the phase is over. */
  @Nullable Step next(Ledger ledger);

  /** One superstep for each step, timed and shown under a name. */
  static Phase of(String name, Step... steps) {
    return new FixedSteps(name, List.of(steps));
  }

  /** One phase after another. */
  static Phase sequence(Phase... phases) {
    return new Sequence(List.of(phases));
  }

  /** A phase that is only made when its turn comes, from what the ledger then says. */
  static Phase later(Maker maker) {
    return new Deferred(maker);
  }

  /** See {@link #later}. A record, not a lambda. */
  interface Maker {
    Phase make(Ledger ledger);
  }
}
