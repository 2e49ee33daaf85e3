package org.epitome.io.storage;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A place on this machine. Hadoop's local file system is no substitute: it adds checksum files,
 * forks a process for each new file and refuses names with a colon.
 */
public record LocalLocation(Path path) implements Location {
  @Override
  public String address() {
    return path.toAbsolutePath().toString();
  }

  @Override
  public String name() {
    return Objects.toString(path.toAbsolutePath().normalize().getFileName(), "");
  }

  @Override
  public Location child(String name) {
    return new LocalLocation(path.resolve(name));
  }

  @Override
  public Location parent() {
    Path parent = path.toAbsolutePath().normalize().getParent();
    return parent == null ? this : new LocalLocation(parent);
  }

  @Override
  public Location resolved() throws IOException {
    return Files.exists(path) ? new LocalLocation(path.toRealPath()) : this;
  }

  @Override
  public boolean exists() {
    return Files.exists(path, LinkOption.NOFOLLOW_LINKS);
  }

  @Override
  public boolean isFolder() {
    return Files.isDirectory(path);
  }

  @Override
  public long size() throws IOException {
    return Files.size(path);
  }

  @Override
  public Instant modified() throws IOException {
    return Files.getLastModifiedTime(path).toInstant();
  }

  @Override
  public boolean renamesAtOnce() {
    return true;
  }

  @Override
  public List<Location> list() throws IOException {
    try (Stream<Path> entries = Files.list(path)) {
      return entries.sorted().<Location>map(LocalLocation::new).toList();
    }
  }

  @Override
  public InputStream open() throws IOException {
    return Files.newInputStream(path);
  }

  @Override
  public InputStream openAt(long offset) throws IOException {
    return Channels.newInputStream(Files.newByteChannel(path).position(offset));
  }

  @Override
  public OutputStream create() throws IOException {
    return Files.newOutputStream(path);
  }

  @Override
  public void makeFolders() throws IOException {
    if (!isFolder()) {
      Files.createDirectories(path);
    }
  }

  @Override
  public void moveTo(Location target) throws IOException {
    Files.move(path, ((LocalLocation) target).path);
  }

  @Override
  public void delete() throws IOException {
    if (!exists()) {
      return;
    }
    Files.walkFileTree(
        path,
        new SimpleFileVisitor<>() {
          @Override
          public FileVisitResult visitFile(Path file, BasicFileAttributes attributes)
              throws IOException {
            Files.deleteIfExists(file);
            return FileVisitResult.CONTINUE;
          }

          @Override
          public FileVisitResult postVisitDirectory(Path folder, @Nullable IOException failure)
              throws IOException {
            Files.deleteIfExists(folder);
            return FileVisitResult.CONTINUE;
          }
        });
  }

  @Override
  public void joinFrom(List<Location> parts) throws IOException {
    parts.get(0).moveTo(this);
    try (FileChannel whole = FileChannel.open(path, StandardOpenOption.WRITE)) {
      whole.position(whole.size());
      for (Location part : parts.subList(1, parts.size())) {
        try (FileChannel piece = FileChannel.open(((LocalLocation) part).path)) {
          for (long done = 0; done < piece.size(); ) {
            done += piece.transferTo(done, piece.size() - done, whole);
          }
        }
        part.delete();
      }
    }
  }

  @Override
  public String toString() {
    return path.toString();
  }
}
