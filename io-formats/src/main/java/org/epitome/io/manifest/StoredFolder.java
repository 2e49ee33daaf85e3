package org.epitome.io.manifest;

import com.google.gson.JsonObject;
import java.io.IOException;
import org.epitome.io.InputException;
import org.epitome.io.storage.Location;

/**
 * A folder whose manifest has been read.
 *
 * @param json the whole manifest, with any fields that this release does not know
 */
public record StoredFolder<T extends Record>(
    Manifest<T> manifest, Location location, JsonObject json, T content) {

  /** Fails if another run has replaced the folder, so that no reader mixes two results. */
  public Location file(String name) throws IOException {
    if (!manifest.readJson(location).equals(json)) {
      throw new InputException(location + " was replaced after it was opened; open it again");
    }
    return location.child(name);
  }
}
