package org.epitome.api;

import org.epitome.coordinator.embedded.EmbeddedEngine;
import org.epitome.io.storage.Storage;

/** A way to run that the public API does not offer. It is in this package to reach the engine. */
public final class WorkerExecution {
  private WorkerExecution() {}

  /** Giraph workers in this JVM that talk over loopback, each with one thread. */
  public static Execution of(int workers) {
    return new Execution(
        (threads, listener) -> new EmbeddedEngine(Storage.standard(), 1, workers, listener));
  }
}
