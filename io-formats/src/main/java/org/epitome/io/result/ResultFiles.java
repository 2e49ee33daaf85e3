package org.epitome.io.result;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Iterator;
import org.epitome.io.InputException;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.Storage;
import org.epitome.io.unpack.BlockStream;

/** The files of a result, on whichever file system it lies. */
public final class ResultFiles {
  private final Location folder;

  public ResultFiles(Location folder) {
    this.folder = folder;
  }

  /** The result at a path, or at a URI of a Hadoop file system. */
  public static ResultFiles at(String name) throws IOException {
    Location folder = Storage.standard().locate(name);
    if (!folder.isFolder()) {
      throw new InputException(name + (folder.exists() ? ": not a folder" : ": no such folder"));
    }
    return new ResultFiles(folder);
  }

  public boolean has(String file) throws IOException {
    return folder.child(file).exists();
  }

  /** A file's bytes, also if it was left as a folder of parts. */
  public InputStream open(String file) throws IOException {
    Iterator<Location> parts = Parts.files(folder.child(file)).iterator();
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

  public OutputStream create(String file) throws IOException {
    return folder.child(file).create();
  }

  @Override
  public String toString() {
    return folder.toString();
  }
}
