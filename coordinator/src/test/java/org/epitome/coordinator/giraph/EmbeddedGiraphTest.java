package org.epitome.coordinator.giraph;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import org.apache.commons.lang3.ThreadUtils;
import org.apache.hadoop.conf.Configuration;
import org.junit.jupiter.api.Test;

class EmbeddedGiraphTest {
  /** Every task, with its settings and buffers, refers to the job's host. */
  @Test
  void nothingOfARunStaysReachable() throws Exception {
    WeakReference<ProbedJob> first = run();
    run(); // Giraph's static counters hold on to the newest master.
    for (int tries = 0; tries < 100 && !first.refersTo(null); tries++) {
      System.gc();
      Thread.sleep(100);
    }
    assertThat(first.get()).isNull();
  }

  private static WeakReference<ProbedJob> run() throws Exception {
    ProbedJob job = new ProbedJob(new Configuration(false), ports -> {});
    job.runEmbedded();
    for (Thread thread : ThreadUtils.findThreadsByName("epitome-giraph")) {
      thread.join();
    }
    return new WeakReference<>(job);
  }
}
