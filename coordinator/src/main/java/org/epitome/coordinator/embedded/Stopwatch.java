package org.epitome.coordinator.embedded;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import org.epitome.coordinator.job.JobListener;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.coordinator.plan.Standing;
import org.epitome.io.graph.ReadListener;

/** Times the phases before the first superstep, and keeps the listener informed. */
final class Stopwatch implements ReadListener {
  private final JobListener listener;
  private final Map<String, Long> nanos = new LinkedHashMap<>();
  private final AtomicLong triples = new AtomicLong();
  private final AtomicBoolean spilled = new AtomicBoolean();
  private volatile String phase = "";
  private long began;

  Stopwatch(JobListener listener) {
    this.listener = listener;
  }

  void enter(String name) {
    book();
    phase = name;
    listener.update(name, triples.get(), -1, 0);
  }

  private void book() {
    long now = System.nanoTime();
    if (!phase.isEmpty()) {
      nanos.merge(phase, now - began, Long::sum);
    }
    began = now;
  }

  @Override
  public void triplesRead(long more) {
    listener.update(phase, triples.addAndGet(more), -1, 0);
  }

  @Override
  public void shareRead(double share) {
    listener.parsed(share);
  }

  @Override
  public void spilling() {
    if (phase.equals("start")) {
      enter("encode");
    }
    if (!spilled.getAndSet(true)) {
      listener.notice(
          "the graph is too large for a heap of %d MB, so it is kept on disk"
              .formatted(Runtime.getRuntime().maxMemory() >> 20));
    }
  }

  @Override
  public void parsed() {
    enter("encode");
  }

  void superstep(Ledger ledger) {
    if (ledger.supersteps() > 0) {
      listener.update(
          ledger.phase(), triples.get(), ledger.supersteps(), ledger.blocks(), Standing.of(ledger));
    }
  }

  /** All phases. The last one here keeps only what the ledger does not account for. */
  Map<String, Long> stop(Ledger ledger) {
    book();
    ledger
        .phaseNanos()
        .forEach(
            (name, time) -> {
              nanos.merge(phase, -time, Long::sum);
              nanos.merge(name, time, Long::sum);
            });
    return nanos;
  }
}
