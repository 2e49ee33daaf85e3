package org.epitome.coordinator.embedded;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(120)
class HeapWatchTest {
  @Test
  void aJobWithRoomMayOutlastTheGrace() {
    CompletableFuture<String> result =
        new CompletableFuture<String>().completeOnTimeout("done", 600, TimeUnit.MILLISECONDS);
    new HeapWatch(Duration.ZERO).await(result);
    assertThat(result).isCompletedWithValue("done");
  }

  @Test
  void aDoomedJobThatNeverReportsIsGivenUp() {
    HeapWatch watch = new HeapWatch(Duration.ZERO);
    watch.doom();
    assertThatThrownBy(() -> watch.await(new CompletableFuture<>()))
        .isInstanceOf(OutOfMemoryError.class);
  }

  @Test
  void aJobThatFillsTheHeapAndFallsSilentIsGivenUp() throws Exception {
    String java = ProcessHandle.current().info().command().orElseThrow();
    String classes = System.getProperty("java.class.path");
    Process process =
        new ProcessBuilder(
                java, "-Xmx16m", "-XX:+UseParallelGC", "-cp", classes, SilentJob.class.getName())
            .start();
    try {
      assertThat(process.waitFor(1, TimeUnit.MINUTES)).isTrue();
      assertThat(process.getInputStream()).hasContent("the job filled the heap");
    } finally {
      process.destroyForcibly();
    }
  }

  static final class SilentJob {
    private static final List<byte[]> HELD = new ArrayList<>(100_000);

    private SilentJob() {}

    private static void fill() {
      try {
        while (true) {
          HELD.add(new byte[4096]);
        }
      } catch (OutOfMemoryError expected) {
        // Swallowed, as Netty does.
      }
    }

    public static void main(String[] arguments) {
      Thread waiting = Thread.currentThread();
      Thread filler =
          new Thread(
              () -> {
                while (waiting.getState() != Thread.State.TIMED_WAITING) {
                  Thread.onSpinWait();
                }
                fill();
                fill(); // The watch may have held its canary at the first failure.
              });
      filler.start();
      try {
        new HeapWatch(Duration.ofSeconds(1)).await(new CompletableFuture<>());
      } catch (OutOfMemoryError e) {
        System.out.print(e.getMessage());
      }
    }
  }
}
