package org.epitome.coordinator.embedded;

import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/**
 * Ends the wait for a job that has run out of memory. A shard reports that like any failure, but a
 * full heap also kills threads of Giraph and Netty without a word, and then no report arrives.
 */
final class HeapWatch {
  private static final int RESERVE_BYTES = 1 << 20;
  private static final long POLL_NANOS = Duration.ofMillis(500).toNanos();

  private final long graceNanos;
  private final OutOfMemoryError error = new OutOfMemoryError("the job filled the heap");

  /** The JVM clears it before it throws an {@link OutOfMemoryError} in any thread. */
  private SoftReference<byte[]> canary = new SoftReference<>(new byte[RESERVE_BYTES]);

  private volatile boolean doomed;

  /** The grace is how long a job may take to recover, or to end in order. */
  HeapWatch(Duration grace) {
    graceNanos = grace.toNanos();
  }

  /** Notes that the job cannot succeed, whatever memory is freed. */
  void doom() {
    doomed = true;
  }

  /** Returns when the result is done or this thread is interrupted. */
  void await(Future<?> result) {
    byte[] roomToCleanUp = new byte[RESERVE_BYTES];
    long lastWell = System.nanoTime();
    try {
      while (!endsSoon(result)) {
        if (!doomed && hasRoom()) {
          lastWell = System.nanoTime();
        } else if (System.nanoTime() - lastWell > graceNanos) {
          throw error;
        }
      }
    } finally {
      Reference.reachabilityFence(roomToCleanUp);
    }
  }

  private static boolean endsSoon(Future<?> result) {
    try {
      result.get(POLL_NANOS, TimeUnit.NANOSECONDS);
      return true;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return true;
    } catch (ExecutionException | TimeoutException | OutOfMemoryError e) {
      return result.isDone();
    }
  }

  private boolean hasRoom() {
    try {
      if (canary.get() == null) {
        canary = new SoftReference<>(new byte[RESERVE_BYTES]);
      }
      return true;
    } catch (OutOfMemoryError full) {
      return false;
    }
  }
}
