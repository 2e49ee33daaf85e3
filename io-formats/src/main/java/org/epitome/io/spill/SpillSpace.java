package org.epitome.io.spill;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.epitome.io.InputException;
import org.jspecify.annotations.Nullable;

/**
 * The working files of one run. A file loses its name as it is opened, so the operating system
 * takes its space back however the process ends. Nothing touches the disk until a file is needed.
 */
public final class SpillSpace implements Closeable {
  private final Path folder;
  private final Set<SpillFile> files = new HashSet<>();
  private final Map<Object, Lane> lanes = new ConcurrentHashMap<>();
  private final AtomicLong bytes = new AtomicLong();
  private boolean closed;
  private volatile @Nullable InputException failure;

  public SpillSpace(Path folder) {
    this.folder = folder;
  }

  /** Makes the folder if need be and tries it, so that a wrong one is known before any work. */
  public void check() throws IOException {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw failed(e);
    }
    newFile().close();
  }

  /** A file for the caller alone. */
  public synchronized SpillFile newFile() throws IOException {
    if (closed) {
      throw new InterruptedIOException("the run is over");
    }
    Path name = folder.resolve(".epitome-spill-" + new SplittableRandom().nextLong(Long.MAX_VALUE));
    try {
      SpillFile file =
          new SpillFile(
              this,
              FileChannel.open(
                  name, Set.of(CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE), forOwnerOnly()));
      files.add(file);
      return file;
    } catch (IOException e) {
      throw failed(e);
    }
  }

  private FileAttribute<?>[] forOwnerOnly() {
    return folder.getFileSystem().supportedFileAttributeViews().contains("posix")
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
        }
        : new FileAttribute<?>[0];
  }

  /** The lane for a kind of data, all of which is given up at about the same time. */
  public Lane lane(Object kind) {
    return lanes.computeIfAbsent(kind, key -> new Lane(this));
  }

  /** How many bytes the files hold now. */
  public long bytes() {
    return bytes.get();
  }

  /** Throws the disk's first failure, which code between it and the caller may have reworded. */
  public void rethrowFailure() throws InputException {
    InputException first = failure;
    if (first != null) {
      throw first;
    }
  }

  void grown(long more) {
    bytes.addAndGet(more);
  }

  synchronized void forget(SpillFile file) {
    if (files.remove(file)) {
      grown(-file.size());
    }
  }

  synchronized IOException failed(IOException cause) {
    if (cause instanceof ClosedChannelException) {
      return new InterruptedIOException("interrupted");
    }
    InputException first = failure;
    if (first == null) {
      String after = bytes() < 1 << 20 ? "" : " after " + (bytes() >> 20) + " MB";
      first =
          new InputException(
              "cannot keep working files in %s: %s%s; name another folder with --temp"
                  .formatted(this, reason(cause), after),
              cause);
      failure = first;
    }
    return first;
  }

  private static String reason(IOException cause) {
    if (cause instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (cause instanceof FileAlreadyExistsException) {
      return "it is not a folder";
    }
    if (cause instanceof FileSystemException named) {
      return named.getReason() == null ? "no such folder" : named.getReason();
    }
    return String.valueOf(cause.getMessage());
  }

  @Override
  public void close() throws IOException {
    List<SpillFile> open;
    synchronized (this) {
      closed = true;
      open = List.copyOf(files);
    }
    for (SpillFile file : open) {
      file.close();
    }
  }

  @Override
  public String toString() {
    return folder.toString();
  }
}
