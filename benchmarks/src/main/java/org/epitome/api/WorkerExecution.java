package org.epitome.api;

import org.epitome.coordinator.embedded.EmbeddedEngine;
import org.epitome.coordinator.embedded.Room;
import org.epitome.io.storage.Storage;

/** Ways to run that the public API does not offer. It is in this package to reach the engine. */
public final class WorkerExecution {
  private WorkerExecution() {}

  /** An embedded run that keeps its graph in the heap, however small that is. */
  public static Execution heapOnly() {
    Room endless = new Room(() -> Long.MAX_VALUE, null);
    return new Execution(
        (threads, listener) ->
            new EmbeddedEngine(Storage.standard(), threads, 1, listener, endless));
  }

  /** Giraph workers in this JVM that talk over loopback, each with one thread. */
  public static Execution of(int workers) {
    return new Execution(
        (threads, listener) -> new EmbeddedEngine(Storage.standard(), 1, workers, listener));
  }
}
