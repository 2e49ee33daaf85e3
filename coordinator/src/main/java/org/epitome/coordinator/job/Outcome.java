package org.epitome.coordinator.job;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Map;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.io.graph.GraphInfo;

/**
 * What a finished job leaves besides its files.
 *
 * @param nanos the wall time of each phase, in order, those before the first superstep included
 */
public record Outcome(GraphInfo graph, Ledger ledger, int workers, Map<String, Long> nanos) {
  /**
   * A fact of the ledger of a job on a cluster.
   *
   * @param supersteps from which the job went on after it had lost a task
   */
  public record Recoveries(List<Long> supersteps) {}

  /** Adds the facts of the run to a result's statistics. */
  public void addTo(JsonObject stats) {
    stats.addProperty("workers", workers);
    stats.addProperty("shards", graph.shards());
    stats.addProperty("supersteps", ledger.supersteps());
    ledger
        .find(Recoveries.class)
        .ifPresent(
            recoveries -> {
              JsonArray supersteps = new JsonArray();
              recoveries.supersteps().forEach(supersteps::add);
              stats.add("resumedFrom", supersteps);
            });
    JsonObject seconds = new JsonObject();
    nanos.forEach((phase, time) -> seconds.addProperty(phase, Math.round(time / 1e6) / 1e3));
    stats.add("seconds", seconds);
  }
}
