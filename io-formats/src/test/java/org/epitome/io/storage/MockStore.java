package org.epitome.io.storage;

import java.io.IOException;
import java.net.SocketException;
import java.net.URI;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CreateFlag;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/** Local files under {@code mock://store}, as a remote store that keeps a log and can fail. */
public final class MockStore extends RawLocalFileSystem {
  private static final int BYTES_BEFORE_FAILING = 100_000;

  private final List<String> written = new ArrayList<>();
  private String failing = "";

  static Storage storage() {
    Configuration settings = new Configuration(false);
    settings.set("fs.mock.impl", MockStore.class.getName());
    settings.setBoolean("fs.mock.impl.disable.cache", true);
    return new Storage(() -> settings);
  }

  static MockStore of(Location place) {
    return (MockStore) ((HadoopLocation) place).system();
  }

  /** The files that were made or copied to, each with its folder's name. */
  List<String> written() {
    return written;
  }

  /** Makes writing this file fail, and reading it break off midway. */
  void failOn(String name) {
    failing = name;
  }

  private static String nameOf(Path file) {
    return file.getParent().getName() + "/" + file.getName();
  }

  private void write(Path file) throws IOException {
    if (nameOf(file).equals(failing)) {
      throw new SocketException("Connection reset");
    }
    written.add(nameOf(file));
  }

  @Override
  public URI getUri() {
    return URI.create("mock://store");
  }

  @Override
  public void setPermission(Path file, FsPermission permission) {}

  @Override
  public FSDataOutputStream createNonRecursive(
      Path file,
      FsPermission permission,
      EnumSet<CreateFlag> flags,
      int buffer,
      short copies,
      long block,
      Progressable progress)
      throws IOException {
    write(file);
    return super.createNonRecursive(file, permission, flags, buffer, copies, block, progress);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    write(to);
    return super.rename(from, to);
  }

  @Override
  public FSDataInputStream open(Path file, int buffer) throws IOException {
    FSDataInputStream whole = super.open(file, buffer);
    return new FSDataInputStream(
        new FSInputStream() {
          @Override
          public int read() throws IOException {
            if (nameOf(file).endsWith("/" + failing) && getPos() >= BYTES_BEFORE_FAILING) {
              throw new SocketException("Connection reset");
            }
            return whole.read();
          }

          @Override
          public void seek(long position) throws IOException {
            whole.seek(position);
          }

          @Override
          public long getPos() throws IOException {
            return whole.getPos();
          }

          @Override
          public boolean seekToNewSource(long position) {
            return false;
          }

          @Override
          public void close() throws IOException {
            whole.close();
          }
        });
  }
}
