package org.epitome.api;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.epitome.io.InputException;
import org.epitome.io.result.Parts;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.Storage;

/** The files of a result, on whichever file system it lies. */
public final class ResultFolder {
  private final Location folder;

  ResultFolder(Location folder) {
    this.folder = folder;
  }

  /** The result at a path, or at a URI of a Hadoop file system. */
  public static ResultFolder at(String name) throws IOException {
    Location folder = Storage.standard().locate(name);
    if (!folder.isFolder()) {
      throw new InputException(name + (folder.exists() ? ": not a folder" : ": no such folder"));
    }
    return new ResultFolder(folder);
  }

  public boolean has(String file) throws IOException {
    return folder.child(file).exists();
  }

  /** A file's bytes, also if it was left as a folder of parts. */
  public InputStream open(String file) throws IOException {
    return Parts.open(folder.child(file));
  }

  public OutputStream create(String file) throws IOException {
    return folder.child(file).create();
  }

  @Override
  public String toString() {
    return folder.toString();
  }
}
