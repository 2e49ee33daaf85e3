package org.epitome.api;

import java.io.IOException;
import java.util.function.Consumer;
import org.epitome.coordinator.embedded.EmbeddedEngine;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.job.JobListener;
import org.epitome.io.storage.Storage;

/** Where and how a run happens. It never changes a result. */
public final class Execution {
  private static final int MOST_THREADS = 1024;

  /** Makes the engine of one run. */
  interface Engines {
    Engine create(int threads, JobListener listener) throws IOException;
  }

  private final Engines engines;
  private int threads = Runtime.getRuntime().availableProcessors();
  private Consumer<Progress> listener = progress -> {};

  Execution(Engines engines) {
    this.engines = engines;
  }

  /** Runs Giraph inside this JVM, on all cores. */
  public static Execution embedded() {
    return new Execution(
        (threads, listener) -> new EmbeddedEngine(Storage.standard(), threads, 1, listener));
  }

  public Execution threads(int count) {
    if (count < 1 || count > MOST_THREADS) {
      throw new IllegalArgumentException(
          "the number of threads must be from 1 to " + MOST_THREADS + ", not " + count);
    }
    threads = count;
    return this;
  }

  /** Sets who hears of progress. It is called often and from several threads, so keep it short. */
  public Execution onProgress(Consumer<Progress> newListener) {
    listener = newListener;
    return this;
  }

  Engine engine() throws IOException {
    Consumer<Progress> told = listener;
    return engines.create(
        threads,
        (phase, triples, superstep, blocks) ->
            told.accept(new Progress(phase, triples, superstep, blocks)));
  }
}
