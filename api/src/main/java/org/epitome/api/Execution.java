package org.epitome.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.epitome.coordinator.embedded.EmbeddedEngine;
import org.epitome.coordinator.giraph.EmbeddedGiraph;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.job.JobListener;
import org.epitome.coordinator.plan.Standing;
import org.jspecify.annotations.Nullable;

/** Where and how a run happens. It never changes a result. */
public final class Execution {
  private static final int MOST_THREADS = 1024;

  /** Makes the engine of one run. */
  interface Engines {
    Engine create(int threads, JobListener listener) throws IOException;
  }

  /** The number of threads that leaves the choice to a cluster's settings. */
  private static final int AS_CONFIGURED = 0;

  private final Engines engines;
  private int threads = Runtime.getRuntime().availableProcessors();
  private @Nullable Path temp;
  private Consumer<Progress> listener = progress -> {};
  private Consumer<String> notices = notice -> {};

  Execution(Engines engines) {
    this.engines = engines;
  }

  /** Runs Giraph inside this JVM, on all cores. */
  public static Execution embedded() {
    return embedded(HadoopSettings.standard());
  }

  /** Runs inside this JVM, and finds {@code hdfs://} paths by the given settings. */
  public static Execution embedded(HadoopSettings hadoop) {
    return new Execution(
        (threads, listener) ->
            new EmbeddedEngine(hadoop.toSetup().storage(), threads, 1, listener));
  }

  /** Runs on YARN. All nodes must be able to reach the input and the output. */
  public static Execution cluster(Cluster cluster) {
    Execution execution =
        new Execution(
            (threads, listener) ->
                cluster.engine(
                    threads == AS_CONFIGURED ? OptionalInt.empty() : OptionalInt.of(threads),
                    listener));
    execution.threads = AS_CONFIGURED;
    return execution;
  }

  /** Sets the threads of this JVM or, on a cluster, of each worker. */
  public Execution threads(int count) {
    if (count < 1 || count > MOST_THREADS) {
      throw new IllegalArgumentException(
          "the number of threads must be from 1 to " + MOST_THREADS + ", not " + count);
    }
    threads = count;
    return this;
  }

  /**
   * Sets where a run in this JVM keeps a graph that is too large for the heap. By default that is
   * beside the output or, if that is not on this machine, in {@code java.io.tmpdir}. A missing
   * folder is made. The files have no names, and are gone when the run or the process ends, in
   * whatever way. A cluster does not use the folder.
   */
  public Execution temp(Path folder) {
    temp = Objects.requireNonNull(folder, "folder");
    return this;
  }

  /** Sets who hears of progress. It is called often and from several threads, so keep it short. */
  public Execution onProgress(Consumer<Progress> newListener) {
    listener = newListener;
    return this;
  }

  /**
   * Sets who hears, in a sentence, of what a run meets and deals with: a graph that is too large
   * for the heap, say, or a job on a cluster that recovers from a lost worker.
   */
  public Execution onNotice(Consumer<String> newListener) {
    notices = newListener;
    return this;
  }

  /** For work that the caller's process does itself, also beside a cluster. */
  int clientThreads() {
    return Math.max(1, Math.min(threads, Runtime.getRuntime().availableProcessors()));
  }

  Engine engine() throws IOException {
    Engine engine = newEngine();
    return temp != null && engine instanceof EmbeddedEngine local ? local.withTemp(temp) : engine;
  }

  private Engine newEngine() throws IOException {
    Consumer<Progress> told = listener;
    return engines.create(
        threads,
        new JobListener() {
          private volatile OptionalDouble parsed = OptionalDouble.empty();

          @Override
          public void parsed(double share) {
            parsed = OptionalDouble.of(share);
          }

          @Override
          public void update(String phase, long triples, long superstep, long blocks) {
            update(phase, triples, superstep, blocks, Standing.NONE);
          }

          @Override
          public void update(
              String phase, long triples, long superstep, long blocks, Standing standing) {
            OptionalDouble done = phase.equals("parse") ? parsed : OptionalDouble.empty();
            told.accept(new Progress(phase, triples, superstep, blocks, standing, done));
          }

          @Override
          public void notice(String message) {
            notices.accept(message);
          }
        });
  }

  /**
   * For a process about to exit: waits a moment for finished embedded runs to close their sockets,
   * which spares the JVM a longer wait of its own.
   */
  public static void prepareExit() {
    EmbeddedGiraph.awaitShutdown();
  }
}
