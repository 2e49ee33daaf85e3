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
    Location draft = file.parent().child("." + UUID.randomUUID());
    try (OutputStream out = draft.create()) {
      out.write(content);
    }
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
