package org.epitome.io.storage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;

/** A file or folder, which need not exist. {@code toString} names it as the user did. */
public sealed interface Location permits LocalLocation, HadoopLocation {
  /** The absolute name, from which {@link Storage#locate} finds the same place in any process. */
  String address();

  String name();

  Location child(String name);

  /** The enclosing folder; a root is its own. */
  Location parent();

  /** The same place with symbolic links followed. */
  Location resolved() throws IOException;

  boolean exists() throws IOException;

  boolean isFolder() throws IOException;

  long size() throws IOException;

  Instant modified() throws IOException;

  /** A folder's entries, sorted by name. */
  List<Location> list() throws IOException;

  InputStream open() throws IOException;

  /** Opens a file at one of its bytes, without reading those before. */
  InputStream openAt(long offset) throws IOException;

  /** Creates or empties a file. Fails if its folder is gone, so that late writers leave nothing. */
  OutputStream create() throws IOException;

  void makeFolders() throws IOException;

  /** Whether {@link #moveTo} is one step. An object store copies one file after another. */
  boolean renamesAtOnce();

  /** Fails if the target exists. */
  void moveTo(Location target) throws IOException;

  /** Removes a file or a whole folder, if it is there. Symbolic links are not followed. */
  void delete() throws IOException;

  /** Makes this file of the given ones, in order, and removes them. */
  void joinFrom(List<Location> parts) throws IOException;
}
