package org.epitome.io.rdf.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.epitome.io.InputException;
import org.epitome.io.rdf.ReadOptions;
import org.junit.jupiter.api.io.TempDir;

/** A test that writes its input into a fresh folder. */
abstract class InFolder {
  @TempDir Path folder;

  Path file(String name, byte[] content) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    return Files.write(folder.resolve(name), content);
  }

  Path file(String name, String content) throws IOException {
    return file(name, content.getBytes(UTF_8));
  }

  static void assertRefused(ReadOptions options, Path input, String... parts) {
    assertThatThrownBy(() -> Read.of(options, input))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(parts);
  }

  static void assertRefused(Path input, String... parts) {
    assertRefused(ReadOptions.DEFAULT, input, parts);
  }
}
