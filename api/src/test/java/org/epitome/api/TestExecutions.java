package org.epitome.api;

import org.epitome.coordinator.embedded.EmbeddedEngine;
import org.epitome.coordinator.embedded.Room;
import org.epitome.io.storage.Storage;
import org.epitome.testing.SteppingEngine;

/** Ways to run that the public API does not offer. */
public final class TestExecutions {
  private TestExecutions() {}

  /** See {@link SteppingEngine}. */
  public static Execution stepping(int shards) {
    return new Execution((threads, listener) -> new SteppingEngine(shards));
  }

  /** Real Giraph in this JVM, with only so many bytes of heap for the graph. */
  public static Execution cramped(long bytes, int threads) {
    return new Execution(
        (ignored, listener) ->
            new EmbeddedEngine(
                Storage.standard(), threads, 1, listener, new Room(() -> bytes, null)));
  }

  /** Real Giraph in this JVM, with workers that talk over loopback. */
  public static Execution giraph(int workers, int threadsEach) {
    return new Execution(
        (threads, listener) ->
            new EmbeddedEngine(Storage.standard(), threadsEach, workers, listener));
  }
}
