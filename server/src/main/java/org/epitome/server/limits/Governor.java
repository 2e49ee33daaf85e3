package org.epitome.server.limits;

import static java.util.Objects.requireNonNull;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.function.ToLongFunction;
import org.apache.jena.query.QueryCancelledException;
import org.epitome.query.graph.Allowance;
import org.jspecify.annotations.Nullable;

/**
 * Runs queries side by side, each on a thread of its own, so that a light one never queues behind
 * heavy ones. The request's thread watches it, and can answer on time whatever the query does.
 *
 * <p>All queries together may hold half of the free heap, by their own estimates. Beyond that the
 * largest is stopped. Should the heap fill up all the same, so is the one that allocated most.
 */
public final class Governor implements AutoCloseable {
  private static final int MOST_AT_ONCE = 64;
  private static final long STACK_BYTES = 16L << 20;
  private static final long DEFAULT_MEMORY = 1L << 30;
  private static final long WATCH_NANOS = TimeUnit.MILLISECONDS.toNanos(100);
  private static final int BAD_REQUEST = 400;
  private static final int UNAVAILABLE = 503;
  private static final String CROWDED =
      "the query was stopped: the server ran short of memory, and it took the most";

  private final Duration time;
  private final Heap heap = new Heap();
  private final long pool = heap.free() / 2;
  private final long memory;
  private final Semaphore places = new Semaphore(MOST_AT_ONCE, true);
  private final Set<Job> jobs = new HashSet<>();
  private final ExecutorService threads = Executors.newCachedThreadPool(Governor::newThread);
  private long heldByAll;

  public Governor(QueryLimits limits) {
    time = limits.time();
    memory = Math.min(pool, limits.memory().orElse(Math.min(DEFAULT_MEMORY, pool / 2)));
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(null, work, "epitome-request", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  /** The bytes that one query may hold. */
  public long memory() {
    return memory;
  }

  /** The job is to be closed once its answer is sent, which counts as held until then. */
  public synchronized Job newJob() {
    Job job = new Job();
    jobs.add(job);
    return job;
  }

  private synchronized void stopLargest(ToLongFunction<Job> size) {
    jobs.stream()
        .filter(job -> job.thread != null && job.stopped == null)
        .max(Comparator.comparingLong(size))
        .ifPresent(job -> job.stop(CROWDED));
  }

  @Override
  public synchronized void close() {
    jobs.forEach(job -> job.stop("the server is shutting down"));
    threads.shutdownNow();
  }

  /** The work of one request. Its state is guarded by the governor. */
  public final class Job extends Allowance implements AutoCloseable {
    private @Nullable Thread thread;
    private volatile @Nullable Refusal stopped;
    private long held;
    private long allocatedBefore;

    private Job() {}

    /** Gives the result, or throws the work's own failure or a {@link Refusal}. */
    public <T> T run(Callable<T> work, BooleanSupplier clientHasLeft) throws IOException {
      long began = System.nanoTime();
      long limit = TimeUnit.NANOSECONDS.convert(time);
      try {
        if (!places.tryAcquire(limit, TimeUnit.NANOSECONDS)) {
          throw new Refusal(UNAVAILABLE, "the server is busy with " + MOST_AT_ONCE + " queries");
        }
        CompletableFuture<T> result = new CompletableFuture<>();
        threads.execute(() -> work(work, result));
        while (stopped == null) {
          long left = limit - (System.nanoTime() - began);
          try {
            T value = result.get(Math.min(left, WATCH_NANOS), TimeUnit.NANOSECONDS);
            if (stopped == null) {
              return value;
            }
          } catch (TimeoutException e) {
            watch(left <= WATCH_NANOS, clientHasLeft);
          }
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        stop("the server is shutting down");
      } catch (ExecutionException e) {
        rethrowUnlessStopped(requireNonNull(e.getCause()));
      }
      throw requireNonNull(stopped);
    }

    private <T> void work(Callable<T> work, CompletableFuture<T> result) {
      try {
        T value;
        try {
          begin();
          value = govern(work);
        } finally {
          synchronized (Governor.this) {
            thread = null;
          }
          places.release();
        }
        result.complete(value);
      } catch (Throwable failure) {
        result.completeExceptionally(failure);
      }
    }

    private void begin() {
      synchronized (Governor.this) {
        thread = Thread.currentThread();
        allocatedBefore = Heap.allocatedBy(thread);
        change(0);
      }
    }

    private void watch(boolean isLate, BooleanSupplier clientHasLeft) {
      if (isLate) {
        long millis = time.toMillis();
        String limit = millis % 1000 == 0 ? millis / 1000 + " s" : millis + " ms";
        stop("the query was stopped at its time limit of " + limit + " (--timeout)");
      } else if (clientHasLeft.getAsBoolean()) {
        stop("the query was stopped: its client has closed the connection");
      } else if (heap.hasFilledUp()) {
        stopLargest(Job::allocated);
      }
    }

    private long allocated() {
      return thread == null ? 0 : Heap.allocatedBy(thread) - allocatedBefore;
    }

    private void rethrowUnlessStopped(Throwable failure) throws IOException {
      if (failure instanceof OutOfMemoryError) {
        stop("the query was stopped: it needs more memory than the server has");
      }
      if (stopped != null) {
        return;
      }
      if (failure instanceof StackOverflowError) {
        throw new Refusal(BAD_REQUEST, "the query nests too deeply");
      }
      Throwables.throwIfUnchecked(failure);
      throw failure instanceof IOException checked ? checked : new IOException(failure);
    }

    @Override
    protected void change(long bytes) {
      synchronized (Governor.this) {
        if (stopped == null) {
          held += bytes;
          heldByAll += bytes;
          if (held > memory) {
            throw exceeded(
                "it needs more than its memory limit of %s, its answer included (--max-memory)"
                    .formatted(QueryLimits.inWords(memory)));
          } else if (bytes > 0 && heldByAll > pool) {
            stopLargest(job -> job.held);
          }
        }
        if (stopped != null && bytes >= 0) {
          throw new QueryCancelledException();
        }
      }
    }

    @Override
    public RuntimeException exceeded(String reason) {
      stop("the query was stopped: " + reason);
      return new QueryCancelledException();
    }

    private void stop(String message) {
      synchronized (Governor.this) {
        if (stopped == null) {
          stopped = new Refusal(UNAVAILABLE, message);
        }
        heldByAll -= held;
        held = 0;
        if (thread != null) {
          thread.interrupt();
        }
      }
    }

    @Override
    public void close() {
      synchronized (Governor.this) {
        stop("the request is over");
        jobs.remove(this);
      }
    }
  }
}
