package org.epitome.api;

import org.epitome.coordinator.job.Outcome;
import org.epitome.coordinator.quotients.SaturationJob;
import org.epitome.coordinator.quotients.Saturations;
import org.epitome.io.result.TripleFile;

/** Writes a graph's RDFS saturation as one N-Triples file. */
public final class Saturator {
  private Saturator() {}

  public static Saturator create() {
    return new Saturator();
  }

  public SaturatedGraph run(Input input, Output output) throws EpitomeException {
    return run(input, output, Execution.embedded());
  }

  public SaturatedGraph run(Input input, Output output, Execution execution)
      throws EpitomeException {
    Runs.Done<Outcome> done =
        Runs.run(input, output, TripleFile.KIND, execution, SaturationJob::run);
    Outcome outcome = done.value();
    return new SaturatedGraph(
        outcome.graph().triples(),
        outcome.ledger().get(Saturations.Saturated.class).triples(),
        outcome.graph().nodes(),
        done.told());
  }
}
