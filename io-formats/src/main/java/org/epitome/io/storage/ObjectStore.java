package org.epitome.io.storage;

import java.io.IOException;
import java.util.List;

/**
 * Publishes on a store such as S3, where a rename is a copy of one file after another. Each file is
 * copied once, straight to its place, and the one that marks a result goes last.
 */
public final class ObjectStore {
  /** Lies in a result until its marker does, so that a later run knows that it may replace it. */
  static final String UNFINISHED = "_UNFINISHED";

  /** Joining parts takes them through this process, so larger ones stay a folder of parts. */
  private static final long MOST_JOINED_BYTES = 256L << 20;

  private ObjectStore() {}

  /** Whether a run died while it published this folder. */
  public static boolean isUnfinished(Location folder) throws IOException {
    return folder.isFolder() && folder.child(UNFINISHED).exists();
  }

  static void publishFolder(Location finished, Location target, String marker) throws IOException {
    target.makeFolders();
    Location flag = target.child(UNFINISHED);
    flag.create().close();
    target.child(marker).delete();
    for (Location earlier : target.list()) {
      if (!earlier.name().equals(UNFINISHED)) {
        earlier.delete();
      }
    }
    for (Location entry : finished.list()) {
      if (!entry.name().equals(marker)) {
        move(entry, target.child(entry.name()));
      }
    }
    finished.child(marker).moveTo(target.child(marker));
    flag.delete();
  }

  private static void move(Location entry, Location target) throws IOException {
    if (entry.isFolder() && bytes(entry.list()) <= MOST_JOINED_BYTES) {
      target.joinFrom(entry.list());
    } else {
      entry.moveTo(target);
    }
  }

  private static long bytes(List<Location> files) throws IOException {
    long sum = 0;
    for (Location file : files) {
      sum += file.size();
    }
    return sum;
  }
}
