package org.epitome.coordinator.mining;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.epitome.io.storage.Location;

/** Carries a request to stop from the client to a search, wherever that runs. */
final class StopFile implements AutoCloseable {
  private final Location file;
  private boolean closed;

  StopFile(Location scratch) {
    file = scratch.child("stop");
  }

  String address() {
    return file.address();
  }

  synchronized void request() {
    try {
      if (!closed) {
        file.create().close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Makes later requests do nothing. */
  @Override
  public synchronized void close() {
    closed = true;
  }
}
