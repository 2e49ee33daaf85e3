package org.epitome.io.rdf.files;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import org.epitome.io.Parallel;
import org.epitome.io.rdf.TripleSink;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one read. Each takes whole files while there are any. Then it helps the others,
 * who hand over chunks and archive members as long as there are helpers waiting for them.
 */
final class ReaderThreads {
  /** Work that any thread may do, into its own sink. */
  interface Task {
    void run(TripleSink sink) throws IOException;
  }

  private static final int QUEUED_PER_HELPER = 2;

  private final Deque<Task> queue = new ArrayDeque<>();
  private int helpers;
  private int busy;
  private int idle;
  private volatile boolean aborted;

  /** Runs the numbered tasks and all that they share, on one thread for each sink. */
  void run(int count, IntFunction<Task> tasks, List<? extends TripleSink> sinks)
      throws IOException {
    AtomicInteger next = new AtomicInteger();
    Parallel.forEach(
        sinks.size(),
        sinks.size(),
        thread -> {
          boolean finished = false;
          begin();
          try {
            for (int i; !aborted && (i = next.getAndIncrement()) < count; ) {
              tasks.apply(i).run(sinks.get(thread));
            }
            for (Task task = take(1); task != null; task = take(0)) {
              task.run(sinks.get(thread));
            }
            finished = true;
          } finally {
            if (!finished) {
              abort();
            }
          }
        });
  }

  /** Hands a task to a helper, or else runs it at once. */
  void share(Task task, TripleSink sink) throws IOException {
    if (!offer(task)) {
      task.run(sink);
    }
  }

  /** Hands a task that others can do without to a helper, if one is idle. */
  synchronized void invite(Task task) {
    if (queue.size() < idle) {
      queue.add(task);
      notifyAll();
    }
  }

  /** Whether a thread has failed in a way that ends the work of all. */
  boolean isAborted() {
    return aborted;
  }

  private synchronized void begin() {
    busy++;
  }

  private synchronized boolean offer(Task task) {
    if (queue.size() >= QUEUED_PER_HELPER * helpers) {
      return false;
    }
    queue.add(task);
    notifyAll();
    return true;
  }

  private synchronized @Nullable Task take(int newHelpers) throws InterruptedIOException {
    helpers += newHelpers;
    busy--;
    idle++;
    try {
      while (queue.isEmpty() && busy > 0 && !aborted) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } finally {
      idle--;
    }
    if (aborted || queue.isEmpty()) {
      notifyAll();
      return null;
    }
    busy++;
    return queue.remove();
  }

  private synchronized void abort() {
    aborted = true;
    notifyAll();
  }
}
