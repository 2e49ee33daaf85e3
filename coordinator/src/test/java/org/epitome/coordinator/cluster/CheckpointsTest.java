package org.epitome.coordinator.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.epitome.io.storage.LocalLocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CheckpointsTest {
  @TempDir Path folder;

  @Test
  void onlyACheckpointThatTheMasterHasClosedCountsAndItReplacesTheOneBefore() throws IOException {
    Checkpoints checkpoints = new Checkpoints(new LocalLocation(folder));
    create("5.0.data", "5.finalized");
    assertThat(checkpoints.last()).isEmpty();

    checkpoints.keepOnly(5);
    checkpoints.keepOnly(6);
    create("10.0.data", "10.finalized");
    assertThat(checkpoints.last()).hasValue(5);

    checkpoints.keepOnly(10);
    assertThat(checkpoints.last()).hasValue(10);
    assertThat(folder.toFile().list())
        .contains("10.0.data")
        .allMatch(name -> name.startsWith("10."));
  }

  private void create(String... names) throws IOException {
    for (String name : names) {
      Files.createFile(folder.resolve(name));
    }
  }
}
