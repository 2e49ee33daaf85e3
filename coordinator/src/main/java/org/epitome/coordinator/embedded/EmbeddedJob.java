package org.epitome.coordinator.embedded;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.epitome.compute.bsp.Failure;
import org.epitome.coordinator.giraph.EmbeddedHost;
import org.epitome.coordinator.plan.Ledger;
import org.epitome.io.graph.EncodedGraph;
import org.epitome.io.storage.Storage;
import org.jspecify.annotations.Nullable;

/** Where the caller's thread and Giraph's meet. Closing it ends a job that is still running. */
final class EmbeddedJob implements EmbeddedHost, AutoCloseable {
  private static final Duration GRACE = Duration.ofSeconds(10);

  private final Storage storage;
  private final CompletableFuture<Ledger> result = new CompletableFuture<>();

  // Replaced on closing, since Giraph keeps its host reachable for good.
  private volatile CompletableFuture<EncodedGraph> graph = new CompletableFuture<>();
  private volatile @Nullable Stopwatch clock;
  private volatile @Nullable HeapWatch heap;

  EmbeddedJob(Storage storage, Stopwatch clock) {
    this.storage = storage;
    this.clock = clock;
  }

  /** Hands over the graph, and waits for the master's last word. */
  Ledger runOn(EncodedGraph ready) throws IOException {
    HeapWatch watch = new HeapWatch(GRACE);
    heap = watch;
    graph.complete(ready);
    watch.await(result);
    Ledger ledger = await(result);
    ledger.rethrowFailure();
    return ledger;
  }

  private static <T> T await(Future<T> future) throws IOException {
    try {
      return future.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    } catch (ExecutionException e) {
      Failure.of(e).rethrow();
      throw new IllegalStateException(e);
    }
  }

  @Override
  public EncodedGraph graph() throws IOException {
    return await(graph);
  }

  @Override
  public Storage storage() {
    return storage;
  }

  @Override
  public boolean isCancelled() {
    return clock == null;
  }

  @Override
  public void outOfMemory() {
    HeapWatch watch = heap;
    if (watch != null) {
      watch.doom();
    }
  }

  @Override
  public void progress(Ledger ledger) {
    Stopwatch running = clock;
    if (running != null) {
      running.superstep(ledger);
    }
  }

  @Override
  public void finish(Ledger ledger) {
    result.complete(ledger);
  }

  @Override
  public void fail(Throwable failure) {
    result.completeExceptionally(failure);
  }

  @Override
  public void close() {
    clock = null;
    heap = null;
    IOException closed = new InterruptedIOException("the job was closed");
    graph.completeExceptionally(closed);
    graph = CompletableFuture.failedFuture(closed);
  }
}
