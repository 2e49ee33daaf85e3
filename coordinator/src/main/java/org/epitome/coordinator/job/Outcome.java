package org.epitome.coordinator.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epitome.compute.bsp.WorkerLoads;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.result.RunFigures;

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

  /** The facts of the run, for a result's statistics. */
  public RunFigures figures() {
    Map<String, Double> seconds = new LinkedHashMap<>();
    nanos.forEach((phase, time) -> seconds.put(phase, RunFigures.seconds(time)));
    Optional<List<RunFigures.Worker>> loads =
        ledger.find(WorkerLoads.class).map(WorkerLoads::figures);
    return new RunFigures(
        workers,
        graph.shards(),
        ledger.supersteps(),
        ledger.find(Recoveries.class).map(Recoveries::supersteps),
        seconds,
        loads.map(all -> all.stream().mapToLong(RunFigures.Worker::bytesSent).sum()),
        loads);
  }
}
