package org.epitome.compute.bsp;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.epitome.io.result.RunFigures;

/** What each worker has done since its job began. */
public record WorkerLoads(Map<Integer, Load> byWorker) implements Report<WorkerLoads> {
  /**
   * The load of a shard or a worker.
   *
   * @param cpuNanos spent in steps
   * @param bytesSent to any shard
   * @param bytesToOthers of those, to the shards of other workers
   */
  public record Load(long cpuNanos, long bytesSent, long bytesToOthers) {
    static final Load NONE = new Load(0, 0, 0);

    Load plus(Load other) {
      return new Load(
          cpuNanos + other.cpuNanos,
          bytesSent + other.bytesSent,
          bytesToOthers + other.bytesToOthers);
    }
  }

  @Override
  public WorkerLoads merge(WorkerLoads other) {
    Map<Integer, Load> sum = new TreeMap<>(byWorker);
    other.byWorker.forEach((worker, load) -> sum.merge(worker, load, Load::plus));
    return new WorkerLoads(sum);
  }

  /** The loads in the order of the workers, for a result's statistics. */
  public List<RunFigures.Worker> figures() {
    return new TreeMap<>(byWorker)
        .values().stream()
            .map(
                load ->
                    new RunFigures.Worker(
                        RunFigures.seconds(load.cpuNanos), load.bytesSent, load.bytesToOthers))
            .toList();
  }
}
