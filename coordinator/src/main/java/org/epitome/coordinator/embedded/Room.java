package org.epitome.coordinator.embedded;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.LongSupplier;
import org.epitome.io.graph.HeapBudget;
import org.epitome.io.spill.SpillSpace;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.Location;
import org.jspecify.annotations.Nullable;

/**
 * The memory and the disk that an embedded run may use.
 *
 * @param heap tells the bytes that a graph and its job may take, when the job begins
 * @param temp the folder for what does not fit, or null for the usual one
 */
public record Room(LongSupplier heap, @Nullable Path temp) {
  /** What this JVM has. */
  public static final Room STANDARD = new Room(HeapBudget::freeHeap, null);

  public Room in(Path folder) {
    return new Room(heap, folder);
  }

  /**
   * Working files go beside the result if that is on this machine, since the system's folder is
   * often small, or itself in memory.
   */
  SpillSpace open(Location scratch) throws IOException {
    if (temp == null) {
      return new SpillSpace(
          scratch instanceof LocalLocation local
              ? local.path()
              : Path.of(System.getProperty("java.io.tmpdir")));
    }
    SpillSpace space = new SpillSpace(temp);
    space.check();
    return space;
  }
}
