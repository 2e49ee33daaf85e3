package org.epitome.io.storage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.UUID;

/** Files by which processes hand each other a few bytes. */
public final class SmallFiles {
  private SmallFiles() {}

  /** Writes a file that is never seen half-written. Of two writers at once, one wins. */
  public static void publish(Location file, byte[] content) throws IOException {
    Location draft = draftOf(file);
    try (OutputStream out = draft.create()) {
      out.write(content);
    }
    settle(draft, file);
  }

  /** A name beside a file that no other writer has. */
  public static Location draftOf(Location file) {
    return file.parent().child("." + UUID.randomUUID());
  }

  /** Renames a draft, or drops it if another writer was first. */
  public static void settle(Location draft, Location file) throws IOException {
    try {
      draft.moveTo(file);
    } catch (IOException e) {
      draft.delete();
      if (!file.exists()) {
        throw e;
      }
    }
  }

  public static byte[] read(Location file) throws IOException {
    try (InputStream in = file.open()) {
      return in.readAllBytes();
    }
  }
}
