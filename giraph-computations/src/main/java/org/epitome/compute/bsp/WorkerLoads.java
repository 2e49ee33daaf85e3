package org.epitome.compute.bsp;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.Map;
import java.util.TreeMap;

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

  /** Adds the loads to a result's statistics. */
  public void addTo(JsonObject stats) {
    JsonArray workers = new JsonArray();
    for (Load load : new TreeMap<>(byWorker).values()) {
      JsonObject worker = new JsonObject();
      worker.addProperty("cpuSeconds", Math.round(load.cpuNanos / 1e6) / 1e3);
      worker.addProperty("bytesSent", load.bytesSent);
      worker.addProperty("bytesToOtherWorkers", load.bytesToOthers);
      workers.add(worker);
    }
    stats.addProperty(
        "bytesExchanged", byWorker.values().stream().mapToLong(Load::bytesSent).sum());
    stats.add("workerLoads", workers);
  }
}
