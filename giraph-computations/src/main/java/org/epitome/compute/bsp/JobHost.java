package org.epitome.compute.bsp;

import java.io.IOException;
import org.epitome.io.graph.EncodedGraph;
import org.epitome.io.storage.Storage;

/** What a job's tasks get from the place where they run: the user's JVM or a YARN container. */
public interface JobHost {
  /** The job's graph. An embedded run waits here until it is parsed. */
  EncodedGraph graph() throws IOException;

  Storage storage();

  /** Whether the master should end the job early. */
  default boolean isCancelled() {
    return false;
  }

  /** Hears that a shard ran out of memory, which may never reach the master. */
  default void outOfMemory() {}
}
