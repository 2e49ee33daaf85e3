package org.epitome.io.result;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.Location;
import org.epitome.io.unpack.BlockStream;

/** A file that shards write side by side, as {@code part-*} files in a folder of its name. */
public final class Parts {
  private Parts() {}

  /** Opens one shard's part. The folder must exist; a part from a failed attempt is replaced. */
  public static LineWriter create(Location folder, int shard) throws IOException {
    return new LineWriter(folder.child(String.format(Locale.ROOT, "part-%05d", shard)).create());
  }

  /** Opens a local file that exists, to write from an offset on and leave the rest as it is. */
  public static LineWriter createAt(Location file, long offset) throws IOException {
    FileChannel channel = FileChannel.open(((LocalLocation) file).path(), StandardOpenOption.WRITE);
    return new LineWriter(Channels.newOutputStream(channel.position(offset)));
  }

  /**
   * Replaces a folder of parts by one file with their lines. On an object store that is left to
   * publishing, which must copy them anyway.
   */
  public static void join(Location folder) throws IOException {
    if (!folder.renamesAtOnce()) {
      return;
    }
    Location moved = folder.parent().child(folder.name() + ".parts");
    folder.moveTo(moved);
    folder.joinFrom(moved.list());
    moved.delete();
  }

  /** The files that hold the lines, in order, whether or not the parts were joined. */
  static List<Location> files(Location fileOrFolder) throws IOException {
    return fileOrFolder.isFolder() ? fileOrFolder.list() : List.of(fileOrFolder);
  }

  /** A file's bytes, whether or not its parts were joined. */
  public static InputStream open(Location fileOrFolder) throws IOException {
    Iterator<Location> parts = files(fileOrFolder).iterator();
    return new BlockStream() {
      private InputStream part = InputStream.nullInputStream();

      @Override
      protected int readSome(byte[] into, int from, int length) throws IOException {
        int count;
        while ((count = part.read(into, from, length)) < 0 && parts.hasNext()) {
          part.close();
          part = parts.next().open();
        }
        return count;
      }

      @Override
      public void close() throws IOException {
        part.close();
      }
    };
  }
}
