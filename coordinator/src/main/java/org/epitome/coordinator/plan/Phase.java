package org.epitome.coordinator.plan;

import java.io.Serializable;
import java.util.List;
import org.epitome.compute.bsp.Step;
import org.jspecify.annotations.Nullable;

/**
 * The master's side of a part of a job. A plan is put together from the phases that this interface
 * makes:
 *
 * <pre>{@code
 * Phase.sequence(
 *     Phase.of("count", new Count()),
 *     Phase.repeatUntil(
 *         ledger -> ledger.last(Counter.ACTIVE) == 0, Phase.of("spread", new Spread())),
 *     Phase.later(ledger -> Phase.of("write", new Write(ledger.take(Totals.class)))));
 * }</pre>
 *
 * <p>A plan is checkpointed by Kryo, with all that its lambdas capture.
 */
public interface Phase {
  /** The step for the next superstep, or null once the phase is over. */
  @Nullable Step next(Ledger ledger);

  /** Makes the phase start over. A phase that keeps its place must do so to be repeated. */
  default void rewind() {}

  /** Makes a phase from what the ledger says. */
  interface Maker extends Serializable {
    Phase make(Ledger ledger);
  }

  /** Work of the master alone. */
  interface Action extends Serializable {
    void run(Ledger ledger);
  }

  /** Decides from what the ledger says. */
  interface Test extends Serializable {
    boolean holds(Ledger ledger);
  }

  /** One superstep for each step, timed and shown under a name. */
  static Phase of(String name, Step... steps) {
    return of(name, List.of(steps));
  }

  static Phase of(String name, List<Step> steps) {
    return new FixedSteps(name, List.copyOf(steps));
  }

  /** No superstep at all. */
  static Phase none() {
    return sequence();
  }

  /** One phase after another. */
  static Phase sequence(Phase... phases) {
    return new Sequence(List.of(phases));
  }

  /** A sequence again and again. The test comes before each pass, so there may be none. */
  static Phase repeatUntil(Test over, Phase... body) {
    return new Repetition(new Closure<>(over), sequence(body));
  }

  /** A phase that is only made when its turn comes. */
  static Phase later(Maker maker) {
    return new Deferred(new Closure<>(maker));
  }

  /** Lets the master act when this phase's turn comes. It takes no superstep. */
  static Phase onMaster(Action action) {
    return none().watchedBy(action);
  }

  /** This phase, with an action before it, after it and between any two of its steps. */
  default Phase watchedBy(Action action) {
    return new Watched(this, new Closure<>(action));
  }
}
