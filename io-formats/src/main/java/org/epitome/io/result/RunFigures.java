package org.epitome.io.result;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epitome.io.manifest.Inline;

/**
 * How the job that made a result ran.
 *
 * @param resumedFrom on a cluster, the supersteps from which it went on after it had lost a task
 * @param seconds the wall time of each phase, in order
 * @param bytesExchanged those sent between shards
 */
@Inline
public record RunFigures(
    int workers,
    int shards,
    long supersteps,
    Optional<List<Long>> resumedFrom,
    Map<String, Double> seconds,
    Optional<Long> bytesExchanged,
    Optional<List<Worker>> workerLoads) {

  /** What one worker did. */
  public record Worker(double cpuSeconds, long bytesSent, long bytesToOtherWorkers) {}

  /** Seconds, to a thousandth. */
  public static double seconds(long nanos) {
    return Math.round(nanos / 1e6) / 1e3;
  }
}
