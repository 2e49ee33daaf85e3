package org.epitome.coordinator.job;

import java.io.IOException;
import java.util.OptionalInt;
import org.epitome.coordinator.plan.Phase;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.Storage;

/** A place to run jobs: this JVM or a cluster. */
public interface Engine {
  /** Finds the files that this engine's jobs read and write. */
  Storage storage();

  /** Whether all shards are in one process, where they can safely write to the same file. */
  boolean isOneProcess();

  /**
   * Encodes the source if need be, and runs a plan on it.
   *
   * @param scratch a folder for working files, which the caller removes
   */
  Outcome run(GraphSource source, Phase plan, Location scratch) throws IOException;

  /** Encodes the source into an empty folder, in the given or a fitting number of shards. */
  GraphInfo load(GraphSource source, OptionalInt shards, Location folder, Location scratch)
      throws IOException;
}
