package org.epitome.coordinator.yarn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.epitome.io.InputException;
import org.epitome.io.storage.HadoopSetup;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ClusterSettingsTest {
  private static final Path PRODUCTION =
      Path.of(System.getProperty("epitome.root", ".."), "cluster-conf/production");

  @TempDir Path folder;

  private ClusterSettings settings(Path sites, String... options) throws IOException {
    Configuration hadoop = new HadoopSetup(sites, List.of(options)).load();
    hadoop.set("mapreduce.framework.name", "yarn");
    hadoop.set(ClusterSettings.JOB_JAR, Files.createTempFile(folder, "job", ".jar").toString());
    return ClusterSettings.of(hadoop);
  }

  @Test
  void theProductionSettingsAreLoadedFromTheFolderOrAsAFileAndOptionsWin() throws IOException {
    String file = PRODUCTION.resolve("epitome-site.xml").toString();
    for (ClusterSettings settings :
        List.of(
            settings(PRODUCTION, "-D", "epitome.workers=7"),
            settings(folder, "-D", "epitome.workers=7", "-conf", file))) {
      assertThat(settings.workers()).isEqualTo(7);
      assertThat(settings.threads()).isEqualTo(4);
      assertThat(settings.workerMegabytes()).isEqualTo(16_384);
      assertThat(settings.checkpointEvery()).isEqualTo(30);
      assertThat(settings.startTimeout()).hasMinutes(30);
      assertThat(settings.hadoop().get("mapreduce.map.java.opts")).contains("UseParallelGC");
    }
  }

  @Test
  void aSmallGraphGetsOneWorkerUnlessTheirNumberWasSet() throws IOException {
    assertThat(settings(folder).workersFor(99_999)).isEqualTo(1);
    assertThat(settings(folder).workersFor(100_000)).isEqualTo(2);
    assertThat(settings(folder, "-D", "epitome.workers=2").workersFor(2)).isEqualTo(2);
  }

  @Test
  void theSitesJavaOptionsAndRetriesStay() throws IOException {
    Configuration job =
        settings(folder, "-D", "yarn.app.mapreduce.am.command-opts=-Xmx3g -Dsite=own").hadoop();

    assertThat(job.get("yarn.app.mapreduce.am.command-opts"))
        .isEqualTo("--add-opens=java.base/java.lang=ALL-UNNAMED -Xmx3g -Dsite=own");
    assertThat(job.get("yarn.resourcemanager.connect.max-wait.ms")).isEqualTo("900000");
  }

  @Test
  void unusableSettingsAreNamed() throws IOException {
    assertThatThrownBy(() -> settings(folder, "-D", "epitome.workers=many"))
        .hasMessage("epitome.workers must be a number, 1 or more, not many");
    assertThatThrownBy(() -> settings(folder, "-conf", "absent.xml"))
        .hasMessage("absent.xml: no such file of Hadoop settings");
    assertThatThrownBy(() -> settings(folder.resolve("absent")))
        .hasMessageEndingWith("absent: no such folder of Hadoop settings");
    assertThatThrownBy(() -> ClusterSettings.of(new HadoopSetup(folder, List.of()).load()))
        .hasMessageStartingWith("no YARN cluster is configured");

    Files.writeString(folder.resolve("yarn-site.xml"), "<configuration>");
    assertThatThrownBy(() -> settings(folder))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("yarn-site.xml");
  }
}
