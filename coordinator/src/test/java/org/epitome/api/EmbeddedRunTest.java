package org.epitome.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.IntStream;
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
    List<Fact> links =
        IntStream.range(0, 30)
            .mapToObj(i -> new Fact(Fact.iri("n" + i), Fact.iri("next"), Fact.iri("n" + (i + 1))))
            .toList();
    chain = Input.of(Fact.write(links, folder.resolve("chain.nt")));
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

  private static void assertGiraphEnds() throws InterruptedException {
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread
          .getName()
          .matches(
              "epitome-(giraph|worker).*|open-requests.*|netty-.*|.*MasterThread|NIOServer.*")) {
        thread.join(TimeUnit.SECONDS.toMillis(30));
        assertThat(thread.isAlive()).as(thread.getName()).isFalse();
      }
    }
  }
}
