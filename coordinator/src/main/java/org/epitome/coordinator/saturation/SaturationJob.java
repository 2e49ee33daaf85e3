package org.epitome.coordinator.saturation;

import java.io.IOException;
import org.epitome.compute.saturation.TripleSteps;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.job.Outcome;
import org.epitome.coordinator.plan.Phase;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.result.Parts;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.StagedOutput;

/** Saturates a graph and writes it as one N-Triples file. */
public final class SaturationJob {
  private SaturationJob() {}

  /** Runs the job and commits the file. */
  public static Outcome run(Engine engine, GraphSource source, StagedOutput output)
      throws IOException {
    Location file = output.content().child("saturated.nt");
    file.makeFolders();
    Outcome outcome =
        engine.run(
            source,
            Phase.sequence(
                Saturations.rdfs(),
                Phase.of(
                    "write", new TripleSteps.SendTerms(), new TripleSteps.Write(file.address()))),
            output.scratch());
    Parts.join(file);
    output.commit(file);
    return outcome;
  }
}
