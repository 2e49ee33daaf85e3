package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ClusterOptionsTest {
  @TempDir Path folder;

  private Run summarize(String options) {
    return Run.epitome(
        Stream.concat(
                Stream.of(
                    "summarize", Run.LIBRARY, "-o", folder.resolve("out"), "--hadoop-conf", folder),
                Stream.of(options.split(" ")))
            .toArray());
  }

  @ParameterizedTest
  @CsvSource({
    "--workers 3, need --cluster",
    "--cluster --workers 0, 1 or more",
    "--cluster --worker-memory 16, such as 2048m or 16g",
    "--cluster --checkpoint-every -1, 0 or more",
    "--cluster --zookeeper a;b, HOST:PORT",
    "-D name, NAME=VALUE"
  })
  void misuseIsExplained(String options, String explanation) {
    summarize(options).assertFailed(2, explanation);
  }

  @Test
  void withoutAClusterNothingRuns() {
    summarize("--cluster").assertFailed(1, "no YARN cluster is configured", "HADOOP_CONF_DIR");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void genericOptionsMayStandBeforeTheCommand() {
    assertThat(HadoopMain.commandFirst("-D", "a=b", "-Dc=d", "-conf", "load", "mine", "-k", "2"))
        .containsExactly("mine", "-D", "a=b", "-Dc=d", "-conf", "load", "-k", "2");
    assertThat(HadoopMain.commandFirst("-h")).containsExactly("-h");
  }
}
