package org.epitome.coordinator.yarn;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.jar.JarFile;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.epitome.io.InputException;

/** Sends a user's classes to the containers, as {@code -libjars} would. */
public final class ShippedCode implements Closeable {
  private static final String JARS = "tmpjars";

  /** The jar that stands for each folder of classes. */
  private final Map<Path, Path> packed = new LinkedHashMap<>();

  /** Adds the jar or folder that a class came from, unless the job has the class already. */
  public void add(Class<?> type, Configuration job) throws IOException {
    String entry = type.getName().replace('.', '/') + ".class";
    try (JarFile own =
        new JarFile(new org.apache.hadoop.fs.Path(job.get(MRJobConfig.JAR)).toUri().getPath())) {
      if (own.getEntry(entry) != null) {
        return;
      }
    }
    Path source = sourceOf(type);
    String jar = new org.apache.hadoop.fs.Path(jarOf(source).toUri()).toUri().toString();
    List<String> jars = new ArrayList<>(job.getTrimmedStringCollection(JARS));
    String name = "/" + source.getFileName();
    boolean named =
        Stream.concat(
                jars.stream(), job.getTrimmedStringCollection(MRJobConfig.CLASSPATH_FILES).stream())
            .anyMatch(other -> other.equals(jar) || other.endsWith(name));
    if (!named) {
      jars.add(jar);
      job.set(JARS, String.join(",", jars));
    }
  }

  private static Path sourceOf(Class<?> type) throws InputException {
    CodeSource code = type.getProtectionDomain().getCodeSource();
    try {
      if (code != null && code.getLocation() != null) {
        if (code.getLocation().getProtocol().equals("file")) {
          Path source = Path.of(code.getLocation().toURI());
          if (Files.isDirectory(source) || source.toString().endsWith(".jar")) {
            return source;
          }
        }
      }
    } catch (URISyntaxException e) {
      throw new InputException("cannot find the file of " + type.getName(), e);
    }
    throw new InputException(
        type.getName() + " cannot be sent to the cluster: compile it into a jar or a folder");
  }

  /** Of a folder only the classes are taken, since it may be one that also holds data. */
  private Path jarOf(Path source) throws IOException {
    if (!Files.isDirectory(source)) {
      return source;
    }
    Path known = packed.get(source);
    if (known != null) {
      return known;
    }
    Path jar = Files.createTempFile("epitome-classes", ".jar");
    packed.put(source, jar);
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(jar));
        Stream<Path> files = Files.walk(source)) {
      for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
        out.putNextEntry(new ZipEntry(source.relativize(file).toString().replace('\\', '/')));
        try (InputStream in = Files.newInputStream(file)) {
          in.transferTo(out);
        }
      }
    }
    return jar;
  }

  @Override
  public void close() throws IOException {
    for (Path jar : packed.values()) {
      Files.deleteIfExists(jar);
    }
  }
}
