package org.epitome.coordinator.quotients;

import java.io.IOException;
import org.epitome.compute.quotients.saturation.TripleSteps;
import org.epitome.coordinator.job.Assembly;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.job.Outcome;
import org.epitome.coordinator.plan.Phase;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.StagedOutput;

/** Saturates a graph and writes it as one N-Triples file. */
public final class SaturationJob {
  private static final String WRITE = "write";

  private SaturationJob() {}

  /** Runs the job and commits the file. */
  public static Outcome run(Engine engine, GraphSource source, StagedOutput output)
      throws IOException {
    Location folder = output.content();
    Location file = folder.child("saturated.nt");
    Assembly assembly = Assembly.of(engine, folder);
    assembly.prepare(file);
    Outcome outcome =
        engine.run(
            source,
            Phase.sequence(
                Saturations.rdfs(),
                Phase.of(WRITE, new TripleSteps.SendTerms()),
                assembly.phase(WRITE, new TripleSteps.Write(folder.address(), file.name()))),
            output.scratch());
    assembly.finish(file);
    output.commit(file);
    return outcome;
  }
}
