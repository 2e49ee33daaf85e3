package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrialRunTest {
  /** The launcher passes over a failure, which would only show as slower starts. */
  @Test
  void everyCommandSucceeds(@TempDir Path folder) throws IOException {
    assertThat(TrialRun.run(Files.createDirectory(folder.resolve("a name")))).isTrue();
  }
}
