package org.epitome.io.storage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Recognises earlier output of one kind, the only thing that an overwrite may replace. */
public interface OutputKind {
  /** Why {@code existing} is not wholly earlier output, such as "it holds notes.txt"; else null. */
  @Nullable String objection(Location existing) throws IOException;

  /** For a result that is a folder, the file without which nobody takes it for one. */
  default Optional<String> marker() {
    return Optional.empty();
  }

  /**
   * Folders that hold a JSON file with the given {@code format} and nothing but that file and
   * entries whose names match {@code entries}. Such an entry may be a folder of parts.
   */
  static OutputKind folder(String manifest, String format, String entries) {
    return new OutputKind() {
      @Override
      public Optional<String> marker() {
        return Optional.of(manifest);
      }

      @Override
      public @Nullable String objection(Location existing) throws IOException {
        if (!existing.isFolder()) {
          return "it is not a folder";
        }
        if (!JsonFile.hasFormat(Succession.find(existing, manifest, manifest), format)
            && !ObjectStore.isUnfinished(existing)) {
          return "it has no " + manifest + " of the format " + format;
        }
        List<Location> held = new ArrayList<>();
        for (Location entry : existing.list()) {
          boolean incoming = entry.name().equals(Succession.INCOMING) && entry.isFolder();
          held.addAll(incoming ? entry.list() : List.of(entry));
        }
        for (Location entry : held) {
          if (!List.of(manifest, ObjectStore.UNFINISHED).contains(entry.name())
              && !entry.name().matches(entries)) {
            return "it also holds " + entry.name();
          }
          for (Location part : entry.isFolder() ? entry.list() : List.<Location>of()) {
            if (!part.name().matches("part-\\d+")) {
              return "it also holds " + entry.name() + "/" + part.name();
            }
          }
        }
        return null;
      }
    };
  }
}
