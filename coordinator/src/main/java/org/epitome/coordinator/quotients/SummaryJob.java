package org.epitome.coordinator.quotients;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.util.List;
import org.epitome.compute.bsp.WorkerLoads;
import org.epitome.compute.quotients.blocks.SummaryCounter;
import org.epitome.compute.quotients.roles.RoleSteps;
import org.epitome.coordinator.job.Assembly;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.job.Outcome;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.io.Parallel;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.result.SummaryFolder;
import org.epitome.io.storage.JsonFile;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.StagedOutput;

/** Runs a summary's plan and completes its folder. */
public final class SummaryJob {
  private SummaryJob() {}

  /**
   * Fills the output's content, and returns the statistics that it wrote.
   *
   * @param options as the user gave them, for the statistics
   */
  public static JsonObject run(
      Engine engine, GraphSource source, SummarySpec spec, JsonObject options, StagedOutput output)
      throws IOException {
    Location folder = output.content();
    Assembly assembly = Assembly.of(engine, folder);
    SummaryPlan plan = new SummaryPlan(spec, folder.address(), assembly);
    List<String> files = plan.files();
    for (String file : files) {
      assembly.prepare(folder.child(file));
    }
    Outcome outcome = engine.run(source, plan.phases(), output.scratch());
    long began = System.nanoTime();
    Parallel.forEach(files.size(), files.size(), i -> assembly.finish(folder.child(files.get(i))));
    outcome.nanos().merge("write", System.nanoTime() - began, Long::sum);
    JsonObject stats = stats(outcome, options);
    JsonFile.write(folder.child(SummaryFolder.STATS), stats);
    return stats;
  }

  private static JsonObject stats(Outcome outcome, JsonObject options) {
    Ledger ledger = outcome.ledger();
    RoleSteps.Understood understood = ledger.get(RoleSteps.Understood.class);
    options.add("typeProperties", iris(understood.choices().types()));
    options.add("genericProperties", iris(understood.choices().generic()));
    JsonObject stats = SummaryFolder.newStats();
    stats.add("options", options);
    outcome.graph().addTo(stats);
    ledger.find(SummaryPlan.Chosen.class).ifPresent(way -> addSaturation(stats, way, outcome));
    long blocks = ledger.total(SummaryCounter.BLOCKS);
    stats.addProperty("summaryNodes", blocks + ledger.total(SummaryCounter.SCHEMA_NODES));
    stats.addProperty("summaryTriples", ledger.total(SummaryCounter.TRIPLES));
    stats.addProperty("blocks", blocks);
    ledger
        .find(RefinementRounds.Ended.class)
        .ifPresent(
            ended -> {
              stats.addProperty("rounds", ended.rounds());
              stats.addProperty("fixpoint", ended.fixpoint());
            });
    outcome.addTo(stats);
    ledger.find(WorkerLoads.class).ifPresent(loads -> loads.addTo(stats));
    JsonArray warnings = new JsonArray();
    understood.absent().forEach(term -> warnings.add("the graph has no property " + term));
    stats.add("warnings", warnings);
    return stats;
  }

  private static void addSaturation(JsonObject stats, SummaryPlan.Chosen way, Outcome outcome) {
    JsonObject saturation = new JsonObject();
    saturation.addProperty("way", way.shortcut() ? "shortcut" : "direct");
    saturation.addProperty("reason", way.reason());
    saturation.addProperty("inputTriples", outcome.graph().triples());
    stats.add("saturation", saturation);
    if (!way.shortcut()) {
      stats.addProperty("triples", outcome.ledger().get(Saturations.Saturated.class).triples());
    }
  }

  private static JsonArray iris(List<String> terms) {
    JsonArray array = new JsonArray();
    terms.forEach(term -> array.add(term.substring(1, term.length() - 1)));
    return array;
  }
}
