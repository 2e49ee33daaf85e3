package org.epitome.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.collect.Iterables;
import com.google.common.collect.Sets;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.apache.log4j.Level;
import org.apache.log4j.Logger;
import org.apache.log4j.SimpleLayout;
import org.apache.log4j.WriterAppender;
import org.epitome.testing.Fact;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An embedded run as a guest in its caller's JVM. */
class EmbeddedRunTest {
  @TempDir Path folder;
  private Input chain;

  @BeforeEach
  void writeChain() throws IOException {
    chain = Input.of(Fact.write(Fact.chain(30), folder.resolve("chain.nt")));
  }

  private Summary run(String name, Consumer<Progress> listener) throws EpitomeException {
    return Summarizer.of(Kind.FW)
        .run(chain, Output.to(folder.resolve(name)), Execution.embedded().onProgress(listener));
  }

  @Test
  void twoRunsAtOnceDoNotCollide() throws Exception {
    CountDownLatch bothRefining = new CountDownLatch(2);
    Consumer<Progress> meet =
        progress -> {
          if (progress.superstep() == 10) {
            bothRefining.countDown();
            assertThat(Uninterruptibles.awaitUninterruptibly(bothRefining, 1, TimeUnit.MINUTES))
                .isTrue();
          }
        };
    FutureTask<Summary> other = new FutureTask<>(() -> run("other", meet));
    new Thread(other).start();
    assertThat(List.of(run("one", meet).blocks(), other.get().blocks())).containsOnly(31L);
  }

  /**
   * Giraph keeps one set of metrics for the JVM, and a job that finds it stopped fails to start.
   */
  @Test
  void aRunThatEndsLeavesTheMetricsOfALaterOneRunning() throws Exception {
    assertGiraphEnds();
    HeldRun earlier = new HeldRun("earlier");
    Thread earlierJob = Iterables.getOnlyElement(threads("epitome-giraph"));
    Set<Thread> earlierMetrics = threads("metrics-.*");
    HeldRun later = new HeldRun("later");
    Set<Thread> laterMetrics = Set.copyOf(Sets.difference(threads("metrics-.*"), earlierMetrics));
    try {
      assertThat(earlier.finish().blocks()).isEqualTo(31);
      earlierJob.join();
      assertEnd(earlierMetrics);
      assertThat(laterMetrics).isNotEmpty().allMatch(Thread::isAlive);
    } finally {
      assertThat(later.finish().blocks()).isEqualTo(31);
    }
  }

  /** A run that waits in the middle until it is told to finish. */
  private final class HeldRun {
    private final CompletableFuture<Boolean> reached = new CompletableFuture<>();
    private final CompletableFuture<Boolean> released = new CompletableFuture<>();
    private final FutureTask<Summary> result;

    HeldRun(String name) throws Exception {
      result = new FutureTask<>(() -> run(name, this::hold));
      new Thread(result).start();
      reached.get(1, TimeUnit.MINUTES);
    }

    private void hold(Progress progress) {
      if (progress.superstep() == 10) {
        reached.complete(true);
        released.join();
      }
    }

    Summary finish() throws Exception {
      released.complete(true);
      return result.get();
    }
  }

  @Test
  void progressNamesPhasesSuperstepsAndBlocks() throws Exception {
    List<Progress> seen = Collections.synchronizedList(new ArrayList<>());
    run("out", seen::add);
    assertThat(seen).extracting(Progress::phase).containsSubsequence("parse", "refine", "write");
    assertThat(seen).extracting(Progress::superstep).isSorted();
    assertThat(seen).extracting(Progress::blocks).contains(2L, 31L);
  }

  @Test
  void anInterruptStopsTheRunAndLeavesNothing() throws Exception {
    Thread caller = Thread.currentThread();
    assertThatThrownBy(
            () ->
                run(
                    "out",
                    progress -> {
                      if (progress.superstep() == 10) {
                        caller.interrupt();
                      }
                    }))
        .isInstanceOf(EpitomeException.class)
        .hasMessageContaining("interrupted");
    assertThat(Thread.interrupted()).isTrue();
    assertThat(folder.toFile().list()).containsExactly("chain.nt");
    assertGiraphEnds();
  }

  @Test
  void aFailureInsideGiraphReachesTheCallerAndLeavesNoThread() throws Exception {
    assertThatThrownBy(
            () ->
                run(
                    "out",
                    progress -> {
                      if (progress.superstep() == 5) {
                        throw new ArithmeticException("from the master's thread");
                      }
                    }))
        .hasMessageContaining("from the master's thread");
    assertGiraphEnds();
  }

  @Test
  void theCallersExceptionHandlerStaysAndNoThreadDoes() throws Exception {
    Thread.UncaughtExceptionHandler before = Thread.getDefaultUncaughtExceptionHandler();
    run("out", progress -> {});
    assertThat(Thread.getDefaultUncaughtExceptionHandler()).isSameAs(before);
    assertGiraphEnds();
  }

  @Test
  void aRunThatSucceedsLogsNoError() throws Exception {
    assertGiraphEnds();
    StringWriter log = new StringWriter();
    WriterAppender errors = new WriterAppender(new SimpleLayout(), log);
    errors.setThreshold(Level.ERROR);
    Logger root = Logger.getRootLogger();
    Level before = root.getLevel();
    root.setLevel(Level.ERROR);
    root.addAppender(errors);
    try {
      run("out", progress -> {});
      assertGiraphEnds();
    } finally {
      root.removeAppender(errors);
      root.setLevel(before);
    }
    assertThat(log.toString()).isEmpty();
  }

  private static void assertGiraphEnds() throws InterruptedException {
    assertEnd(
        threads(
            "epitome-(giraph|worker).*|open-requests.*|netty-.*|metrics-.*"
                + "|.*MasterThread|NIOServer.*"));
  }

  private static void assertEnd(Set<Thread> threads) throws InterruptedException {
    for (Thread thread : threads) {
      thread.join(TimeUnit.SECONDS.toMillis(30));
      assertThat(thread.isAlive()).as(thread.getName()).isFalse();
    }
  }

  private static Set<Thread> threads(String names) {
    return Sets.filter(
        Thread.getAllStackTraces().keySet(), thread -> thread.getName().matches(names));
  }
}
