package org.epitome.api;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.epitome.io.InputException;
import org.jspecify.annotations.Nullable;

/** Runs a querier's calls one after the other, each on a thread that can be given up on. */
final class Turns {
  /** ARQ follows a property path by recursion, one level for each node of a chain. */
  private static final long STACK_BYTES = 1L << 29;

  private final Lock lock = new ReentrantLock(true);

  /** The time limit includes the wait for earlier calls. */
  <T> T take(@Nullable Duration limit, Calls.Call<T> call) throws IOException {
    FutureTask<T> task =
        new FutureTask<>(
            () -> {
              lock.lockInterruptibly();
              try {
                return call.run();
              } finally {
                lock.unlock();
              }
            });
    Thread thread = new Thread(null, task, "epitome-query", STACK_BYTES);
    thread.setDaemon(true); // A regular expression does not heed an interrupt.
    thread.start();
    try {
      return limit == null
          ? task.get()
          : task.get(TimeUnit.NANOSECONDS.convert(limit), TimeUnit.NANOSECONDS);
    } catch (TimeoutException e) {
      throw new InputException(
          "stopped: no complete answer within --timeout " + text(requireNonNull(limit)), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InputException("interrupted", e);
    } catch (ExecutionException e) {
      Throwable failure = requireNonNull(e.getCause());
      Throwables.throwIfUnchecked(failure);
      throw failure instanceof IOException checked ? checked : new IOException(failure);
    } finally {
      task.cancel(true);
    }
  }

  /** Such as 300ms or 1m30s. */
  private static String text(Duration time) {
    return time.toSeconds() == 0 && time.toMillis() > 0
        ? time.toMillis() + "ms"
        : time.toString().substring("PT".length()).toLowerCase(Locale.ROOT);
  }
}
