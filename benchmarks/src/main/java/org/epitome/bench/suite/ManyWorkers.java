package org.epitome.bench.suite;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.epitome.compute.quotients.bisimulation.Directions;
import org.epitome.compute.quotients.roles.PropertyChoices;
import org.epitome.coordinator.embedded.EmbeddedEngine;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.quotients.Criterion;
import org.epitome.coordinator.quotients.SummaryJob;
import org.epitome.coordinator.quotients.SummarySpec;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.result.SummaryOptions;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.StagedOutput;
import org.epitome.io.storage.Storage;

/** Runs {@code fb} on several Giraph workers in one JVM, and prints the statistics. */
public final class ManyWorkers {
  private static final int RUNS = 3;

  private ManyWorkers() {}

  /** Takes an RDF file, the number of workers, each with one thread, and a scratch folder. */
  public static void main(String[] arguments) throws IOException {
    Logger.getRootLogger().setLevel(Level.OFF);
    Storage storage = Storage.standard();
    Engine engine =
        new EmbeddedEngine(
            storage, 1, Integer.parseInt(arguments[1]), (phase, triples, superstep, blocks) -> {});
    SummarySpec fixpoint =
        new SummarySpec(
            new Criterion.ByBisimulation(
                Directions.BOTH, Criterion.ByBisimulation.UNBOUNDED, false),
            PropertyChoices.NONE,
            null,
            SummarySpec.Way.NONE,
            false);
    GraphSource source = GraphSource.of(List.of(storage.locate(arguments[0])), ReadOptions.DEFAULT);
    Location unused = storage.locate(arguments[2]).child("never-committed");
    // Only the last run counts: workers that crowd out the compiler would run slow code.
    JsonObject stats = new JsonObject();
    for (int run = 0; run < RUNS; run++) {
      try (StagedOutput output = StagedOutput.begin(unused, SummaryFolder.KIND, false, List.of())) {
        SummaryOptions options =
            new SummaryOptions(
                "fb",
                Optional.empty(),
                Optional.empty(),
                false,
                Optional.empty(),
                Optional.empty(),
                false,
                List.of(),
                List.of());
        SummaryJob.run(engine, source, fixpoint, options, output);
        stats = SummaryFolder.STATS.open(output.content()).json();
      }
    }
    System.out.println(stats);
  }
}
