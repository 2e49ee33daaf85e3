package org.epitome.io.storage;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Replaces the files of a folder so that it holds the old result or the new one at every moment. No
 * file system that Java reaches exchanges two folders in one step, so the successor first arrives
 * in a folder inside. It counts from when its marker is there, and then its files move up one by
 * one. Readers {@link #find} each file where it is, and the next writer finishes what a killed one
 * left.
 */
public final class Succession {
  static final String INCOMING = "_incoming";

  private Succession() {}

  /** The folder that has the valid marker: this one, or the one inside that its successor is in. */
  public static Location seat(Location folder, String marker) throws IOException {
    Location incoming = folder.child(INCOMING);
    return folder.isFolder() && incoming.child(marker).exists() ? incoming : folder;
  }

  /** Where a file of the result is now. */
  public static Location find(Location folder, String marker, String name) throws IOException {
    Location file = seat(folder, marker).child(name);
    return file.exists() ? file : folder.child(name);
  }

  /** One change to the file system. */
  interface Move {
    void make() throws IOException;
  }

  static void replace(Location target, Location finished, String marker) throws IOException {
    replace(target, finished, marker, Move::make);
  }

  /** Makes each change through {@code mover}. */
  static void replace(Location target, Location finished, String marker, Mover mover)
      throws IOException {
    Location incoming = target.child(INCOMING);
    settle(target, marker, mover);
    mover.make(incoming::makeFolders);
    moveAll(finished, incoming, marker, mover);
    settle(target, marker, mover);
  }

  /** Stands between the protocol and the file system, where a test can end it at any point. */
  interface Mover {
    void make(Move move) throws IOException;
  }

  private static void settle(Location target, String marker, Mover mover) throws IOException {
    Location incoming = target.child(INCOMING);
    if (incoming.child(marker).exists()) {
      // The old marker goes last, so while it is there no file has moved up.
      if (target.child(marker).exists() && incoming.list().size() > 1) {
        for (Location old : target.list()) {
          if (!List.of(marker, INCOMING).contains(old.name())) {
            mover.make(old::delete);
          }
        }
        mover.make(target.child(marker)::delete);
      }
      moveAll(incoming, target, marker, mover);
    }
    mover.make(incoming::delete);
  }

  private static void moveAll(Location from, Location to, String marker, Mover mover)
      throws IOException {
    List<Location> files = new ArrayList<>(from.list());
    files.sort(Comparator.comparing(file -> file.name().equals(marker)));
    for (Location file : files) {
      Location place = to.child(file.name());
      mover.make(place::delete); // An object store copies, and may have been stopped after that.
      mover.make(() -> file.moveTo(place));
    }
  }
}
