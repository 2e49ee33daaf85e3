package org.epitome.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.epitome.coordinator.job.Outcome;
import org.epitome.coordinator.quotients.SaturationJob;
import org.epitome.coordinator.quotients.Saturations;
import org.epitome.io.InputException;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.result.TripleFile;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.StagedOutput;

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

  /** For a graph in memory, by way of a temporary folder. */
  static FlatGraph saturate(FlatGraph graph, HadoopSettings hadoop) throws IOException {
    int threads = Runtime.getRuntime().availableProcessors();
    Path unused = Path.of(System.getProperty("java.io.tmpdir"), "epitome-" + UUID.randomUUID());
    try (StagedOutput temporary =
        StagedOutput.begin(new LocalLocation(unused), StoredGraph.KIND, false, List.of())) {
      StoredGraph.write(graph.split(threads, threads), temporary.content(), threads);
      Location file = temporary.scratch().child("saturated.nt");
      create()
          .run(
              Input.of(temporary.content().address()),
              Output.to(file.address()),
              Execution.embedded(hadoop));
      return TripleFile.read(file);
    } catch (EpitomeException e) {
      throw new InputException(String.valueOf(e.getMessage()), e);
    }
  }
}
