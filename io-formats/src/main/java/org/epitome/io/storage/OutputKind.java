package org.epitome.io.storage;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Recognises earlier output of one kind, the only thing that an overwrite may replace. */
public interface OutputKind {
  /** Why {@code existing} is not wholly earlier output, such as "it holds notes.txt"; else null. */
  @Nullable String objection(Location existing) throws IOException;

  /**
   * Folders that hold a JSON file with the given {@code format} and nothing but that file and
   * entries whose names match {@code entries}. Such an entry may be a folder of parts.
   */
  static OutputKind folder(String manifest, String format, String entries) {
    return existing -> {
      if (!existing.isFolder()) {
        return "it is not a folder";
      }
      if (!JsonFile.hasFormat(existing.child(manifest), format)) {
        return "it has no " + manifest + " of the format " + format;
      }
      for (Location entry : existing.list()) {
        if (!entry.name().equals(manifest) && !entry.name().matches(entries)) {
          return "it also holds " + entry.name();
        }
        for (Location part : entry.isFolder() ? entry.list() : List.<Location>of()) {
          if (!part.name().matches("part-\\d+")) {
            return "it also holds " + entry.name() + "/" + part.name();
          }
        }
      }
      return null;
    };
  }
}
