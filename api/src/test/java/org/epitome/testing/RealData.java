package org.epitome.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** The public graphs that lie beside the checkout, and are not part of it. */
public final class RealData {
  private RealData() {}

  /** One of the files. Skips the calling test if they are absent. */
  public static Path file(String name) {
    Path folder = Path.of(System.getProperty("epitome.data", "absent"));
    assumeTrue(Files.isDirectory(folder), "no real graphs in " + folder);
    return folder.resolve(name);
  }
}
