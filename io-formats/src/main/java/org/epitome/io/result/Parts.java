package org.epitome.io.result;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.epitome.io.storage.Location;

/** A file that shards write side by side, as {@code part-*} files in a folder of its name. */
public final class Parts {
  private Parts() {}

  /** Opens one shard's part. The folder must exist; a part from a failed attempt is replaced. */
  public static LineWriter create(Location folder, int shard) throws IOException {
    return new LineWriter(folder.child(String.format(Locale.ROOT, "part-%05d", shard)).create());
  }

  /** Replaces a folder of parts by one file with their lines. */
  public static void join(Location folder) throws IOException {
    Location moved = folder.parent().child(folder.name() + ".parts");
    folder.moveTo(moved);
    folder.joinFrom(moved.list());
    moved.delete();
  }

  /** The files that hold the lines, in order, whether or not the parts were joined. */
  public static List<Location> files(Location fileOrFolder) throws IOException {
    return fileOrFolder.isFolder() ? fileOrFolder.list() : List.of(fileOrFolder);
  }
}
