package org.epitome.io.unpack;

import com.google.common.base.Throwables;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * The threads that unpack ahead of the parsers, for all streams of one read. They start when there
 * is work. A reader that needs a result which no thread has begun makes it itself.
 */
public final class Unpackers implements AutoCloseable {
  /** About what one bzip2 block takes, with the tables that unpack it. */
  private static final long HEAP_PER_JOB = 8 << 20;

  private static final int SHARE_OF_HEAP = 8;

  private final int threads;
  private final int mostAhead;
  private final AtomicInteger ahead = new AtomicInteger();
  private final Queue<Bzip2Decoder> idleDecoders = new ConcurrentLinkedQueue<>();
  private @Nullable ExecutorService pool;

  /** With one thread, everything is unpacked by whoever reads it. */
  public Unpackers(int threads) {
    this.threads = threads;
    long affordable = Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP / HEAP_PER_JOB;
    this.mostAhead = threads == 1 ? 0 : (int) Math.min(2L * threads + 2, affordable);
  }

  boolean hasThreads() {
    return mostAhead > 0;
  }

  /** Whether more may be unpacked before it is needed. */
  boolean hasRoom() {
    return ahead.get() < mostAhead;
  }

  /** The most bytes that one job may give. */
  int largestResult() {
    long share = Runtime.getRuntime().maxMemory() / SHARE_OF_HEAP / Math.max(1, mostAhead);
    return (int) Math.min(1 << 26, share);
  }

  /**
   * Adds a job, which must be awaited or dropped.
   *
   * @param early whether another thread may do it; not worth while if it is needed next
   */
  <T> Job<T> add(Callable<T> work, boolean early) {
    Job<T> job = new Job<>(new FutureTask<>(work));
    ahead.incrementAndGet();
    if (early) {
      pool().execute(job.task);
    }
    return job;
  }

  private synchronized ExecutorService pool() {
    if (pool == null) {
      pool =
          Executors.newFixedThreadPool(
              threads,
              work -> {
                Thread thread = new Thread(work, "epitome-unpack");
                thread.setDaemon(true);
                return thread;
              });
    }
    return pool;
  }

  Bzip2Decoder.Block readBzip2(Bits bits) throws IOException {
    Bzip2Decoder idle = idleDecoders.poll();
    Bzip2Decoder decoder = idle != null ? idle : new Bzip2Decoder();
    try {
      return decoder.read(bits);
    } finally {
      idleDecoders.add(decoder);
    }
  }

  @Override
  public synchronized void close() {
    if (pool != null) {
      pool.shutdownNow();
    }
  }

  /** Work that is done at most once, by any thread. */
  final class Job<T> {
    private final FutureTask<T> task;

    private Job(FutureTask<T> task) {
      this.task = task;
    }

    T await() throws IOException {
      try {
        task.run();
        return task.get();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new InterruptedIOException("interrupted");
      } catch (ExecutionException e) {
        Throwable cause = e.getCause() == null ? e : e.getCause();
        Throwables.throwIfUnchecked(cause);
        throw cause instanceof IOException failure ? failure : new IOException(cause);
      } finally {
        ahead.decrementAndGet();
      }
    }

    /** Gives the job up. It may still be running. */
    void drop() {
      task.cancel(false);
      ahead.decrementAndGet();
    }
  }
}
