package org.epitome.io.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StagedOutputTest {
  private static final OutputKind KIND = OutputKind.folder("stats.json", "test", "\\w\\.nt");

  @TempDir Path folder;

  private Location here(String name) {
    return new LocalLocation(folder.resolve(name));
  }

  private Stage deadStage(String name, Duration keep) throws IOException {
    Stage stage = Stage.at(here(name), keep);
    stage.spare(true);
    stage.end();
    return stage;
  }

  @Test
  void aRunRemovesTheStagesOfDeadRunsAndNothingElse() throws Exception {
    deadStage(".epitome-dead", Duration.ZERO);
    deadStage(".epitome-cafe", Duration.ofDays(1));
    Stage living = Stage.at(here(".epitome-a11fe"), Duration.ZERO);
    Files.createDirectory(folder.resolve(".epitome-0"));

    StagedOutput.begin(here("out"), KIND, false, List.of()).close();

    assertThat(folder.toFile().list())
        .containsExactlyInAnyOrder(".epitome-cafe", ".epitome-a11fe", ".epitome-0");
    living.end();
  }

  @Test
  void aResultThatADeadRunHadMovedAsideIsPutBack() throws Exception {
    Location shelter = deadStage(".epitome-dead", Duration.ZERO).shelterFor(here("precious"));
    Files.writeString(Path.of(shelter.address()), "earlier");

    StagedOutput.begin(here("out"), KIND, false, List.of()).close();

    assertThat(folder.toFile().list()).containsExactly("precious");
    assertThat(folder.resolve("precious")).hasContent("earlier");
  }

  private static void publish(Location target) throws IOException {
    try (StagedOutput output = StagedOutput.begin(target, KIND, false, List.of())) {
      JsonFile.write(output.content().child("stats.json"), JsonFile.header("test", 1));
      output.content().child("a.nt").makeFolders();
      for (String file : List.of("a.nt/part-00000", "a.nt/part-00001", "z.nt")) {
        try (var out = output.content().child(file).create()) {
          out.write('x');
        }
      }
      output.commit();
    }
  }

  @Test
  void anObjectStoreGetsEachFileOnceAndTheMarkerLast() throws Exception {
    Location target = MockStore.storage().locate("mock://store" + folder + "/out");
    MockStore store = MockStore.of(target);

    publish(target);

    assertThat(store.written().stream().filter(name -> name.matches(".*\\.(nt|json)")))
        .filteredOn(name -> !name.endsWith("lease.json"))
        .containsExactly(
            "content/stats.json", "content/z.nt", "out/a.nt", "out/z.nt", "out/stats.json");
    assertThat(folder.resolve("out/a.nt")).hasContent("xx");
    assertThat(folder.toFile().list()).containsExactly("out");
    assertThat(folder.resolve("out").toFile().list()).hasSize(3);
  }

  @Test
  void aResultThatWasCutShortHasNoMarkerAndIsReplacedWithoutAsking() throws Exception {
    Location target = MockStore.storage().locate("mock://store" + folder + "/out");
    MockStore.of(target).failOn("out/z.nt");

    assertThatThrownBy(() -> publish(target)).matches(PassingFault::caused);
    assertThat(folder.resolve("out/stats.json")).doesNotExist();

    MockStore.of(target).failOn("nothing");
    publish(target);
    assertThatThrownBy(() -> publish(target)).hasMessageContaining("--overwrite");
  }

  @Test
  void aMissingConnectorIsNamed() {
    assertThatThrownBy(() -> Storage.standard().locate("s3a://bucket/graph.nt"))
        .hasMessageContainingAll("s3a://bucket/graph.nt", "hadoop-aws", "EPITOME_CLASSPATH");
    assertThatThrownBy(() -> Storage.standard().locate("s3://bucket/graph.nt"))
        .hasMessageContaining("Write s3a://");
  }
}
