package org.epitome.io.storage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.commons.io.output.ProxyOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.ipc.RemoteException;

/** A place on a Hadoop file system, such as HDFS. Its {@link PassingFault}s are marked. */
public record HadoopLocation(FileSystem system, Path path) implements Location {
  private static final Set<String> RENAMING_AT_ONCE =
      Set.of("hdfs", "webhdfs", "swebhdfs", "viewfs", "ofs", "maprfs", "file");

  private interface Call<T> {
    T run() throws IOException;
  }

  private static <T> T ask(Call<T> call) throws IOException {
    try {
      return call.run();
    } catch (IOException e) {
      throw PassingFault.unlessLasting(e);
    }
  }

  /** Finds a name without a scheme on the default file system. */
  public static HadoopLocation of(String name, Configuration hadoop) throws IOException {
    Path path = new Path(name);
    FileSystem system = path.getFileSystem(hadoop);
    return new HadoopLocation(system, system.makeQualified(path));
  }

  @Override
  public String address() {
    return path.toString();
  }

  @Override
  public String name() {
    return path.getName();
  }

  @Override
  public Location child(String name) {
    return new HadoopLocation(system, new Path(path, name));
  }

  @Override
  public Location parent() {
    return path.isRoot() ? this : new HadoopLocation(system, path.getParent());
  }

  @Override
  public Location resolved() {
    return this;
  }

  @Override
  public boolean exists() throws IOException {
    return ask(() -> system.exists(path));
  }

  @Override
  public boolean isFolder() throws IOException {
    return exists() && status().isDirectory();
  }

  @Override
  public long size() throws IOException {
    return status().getLen();
  }

  @Override
  public Instant modified() throws IOException {
    return Instant.ofEpochMilli(status().getModificationTime());
  }

  private FileStatus status() throws IOException {
    return ask(() -> system.getFileStatus(path));
  }

  @Override
  public boolean renamesAtOnce() {
    return RENAMING_AT_ONCE.contains(system.getUri().getScheme());
  }

  @Override
  public List<Location> list() throws IOException {
    return Arrays.stream(ask(() -> system.listStatus(path)))
        .map(FileStatus::getPath)
        .sorted()
        .<Location>map(entry -> new HadoopLocation(system, entry))
        .toList();
  }

  @Override
  public InputStream open() throws IOException {
    return openAt(0);
  }

  @Override
  public InputStream openAt(long offset) throws IOException {
    FSDataInputStream in = ask(() -> system.open(path));
    try {
      if (offset > 0) {
        in.seek(offset);
      }
    } catch (IOException e) {
      in.close();
      throw PassingFault.unlessLasting(e);
    }
    return new ProxyInputStream(in) {
      @Override
      protected void handleIOException(IOException e) throws IOException {
        throw PassingFault.unlessLasting(e);
      }
    };
  }

  @Override
  public OutputStream create() throws IOException {
    return new ProxyOutputStream(ask(() -> system.createFile(path).overwrite(true).build())) {
      @Override
      protected void handleIOException(IOException e) throws IOException {
        throw PassingFault.unlessLasting(e);
      }
    };
  }

  @Override
  public void makeFolders() throws IOException {
    if (!ask(() -> system.mkdirs(path))) {
      throw new IOException("cannot create the folder " + path);
    }
  }

  @Override
  public void moveTo(Location target) throws IOException {
    if (target.exists() || !ask(() -> system.rename(path, ((HadoopLocation) target).path))) {
      throw new IOException("cannot rename " + path + " to " + target);
    }
  }

  @Override
  public void delete() throws IOException {
    ask(() -> system.delete(path, true));
  }

  @Override
  public void joinFrom(List<Location> parts) throws IOException {
    List<Location> filled = new ArrayList<>();
    for (Location part : parts) {
      if (part.size() > 0) {
        filled.add(part);
      } else {
        part.delete();
      }
    }
    if (!filled.isEmpty() && concatenate(filled)) {
      filled.get(0).moveTo(this);
    } else {
      copyFrom(filled);
    }
  }

  /** Asks HDFS to make the first file of all the files' blocks, which moves no data. */
  private boolean concatenate(List<Location> files) throws IOException {
    Path[] paths = files.stream().map(file -> ((HadoopLocation) file).path).toArray(Path[]::new);
    if (paths.length == 1 || !system.getUri().getScheme().endsWith("hdfs")) {
      return paths.length == 1; // Others that offer it mean something else by it.
    }
    try {
      system.concat(paths[0], Arrays.copyOfRange(paths, 1, paths.length));
      return true;
    } catch (UnsupportedOperationException | IllegalArgumentException | RemoteException refused) {
      return false; // An encryption zone, say.
    }
  }

  private void copyFrom(List<Location> parts) throws IOException {
    try (OutputStream whole = create()) {
      for (Location part : parts) {
        try (InputStream piece = part.open()) {
          piece.transferTo(whole);
        }
        part.delete();
      }
    }
  }

  @Override
  public String toString() {
    return address();
  }
}
