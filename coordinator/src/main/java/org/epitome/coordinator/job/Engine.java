package org.epitome.coordinator.job;

import java.io.Closeable;
import java.io.IOException;
import java.util.OptionalInt;
import org.epitome.coordinator.plan.Phase;
import org.epitome.io.graph.Appetite;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.Stage;
import org.epitome.io.storage.Storage;

/** A place for the jobs of one run: this JVM or a cluster. */
public interface Engine extends Closeable, Stage.Source {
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

  /** The same for a plan of which it is known how much memory it takes. */
  default Outcome run(GraphSource source, Phase plan, Appetite appetite, Location scratch)
      throws IOException {
    return run(source, plan, scratch);
  }

  /** Encodes the source into an empty folder, in the given or a fitting number of shards. */
  GraphInfo load(GraphSource source, OptionalInt shards, Location folder, Location scratch)
      throws IOException;

  /** Makes a class of the user's known wherever the jobs run. */
  default void carry(Class<?> type) throws IOException {}

  /** Begins the run, before any job. A cluster may give the stage of a dead run, to go on with. */
  @Override
  default Stage stageFor(Location target) throws IOException {
    return Stage.near(target);
  }

  @Override
  default void close() throws IOException {}
}
