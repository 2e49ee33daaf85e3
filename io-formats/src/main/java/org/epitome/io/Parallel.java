package org.epitome.io;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Runs numbered tasks on a fixed number of threads, the caller's among them. */
public final class Parallel {
  /** One of the tasks. */
  public interface Task {
    void run(int index) throws IOException;
  }

  private Parallel() {}

  /**
   * Runs tasks 0 to {@code count - 1}, begun in that order, and returns when no thread is left.
   * After a failure or an interrupt no further task begins, and the first failure is thrown.
   */
  public static void forEach(int count, int threads, Task task) throws IOException {
    AtomicInteger next = new AtomicInteger();
    AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    Runnable loop =
        () -> {
          try {
            for (int i; failure.get() == null && (i = next.getAndIncrement()) < count; ) {
              checkInterrupt();
              task.run(i);
            }
          } catch (IOException | RuntimeException | Error e) {
            failure.compareAndSet(null, e);
          }
        };
    List<Thread> helpers = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, count); i++) {
      Thread helper = new Thread(loop, "epitome-parallel-" + i);
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
    loop.run();
    helpers.forEach(Uninterruptibles::joinUninterruptibly);
    Throwable first = failure.get();
    if (first != null) {
      Throwables.throwIfUnchecked(first);
      throw (IOException) first;
    }
  }

  /** One of two tasks. */
  public interface Half {
    void run() throws IOException;
  }

  /** Runs two tasks side by side. */
  public static void both(Half first, Half second) throws IOException {
    forEach(2, 2, index -> (index == 0 ? first : second).run());
  }

  /** Fails if this thread was asked to stop. */
  public static void checkInterrupt() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
  }
}
