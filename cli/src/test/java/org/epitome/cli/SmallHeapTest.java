package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.epitome.api.EpitomeException;
import org.epitome.api.Generator;
import org.epitome.api.Output;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command in a process whose heap cannot hold the graph. */
@Tag("slow")
@EnabledOnOs({OS.LINUX, OS.MAC})
class SmallHeapTest {
  private static final int TRIPLES = 1_000_000;

  @TempDir static Path shared;
  @TempDir Path folder;

  @BeforeAll
  static void generate() throws EpitomeException {
    Generator.of(TRIPLES).write(Output.to(shared.resolve("graph.nt")));
  }

  /** The limit, in the shell's blocks, is how large any one file may grow. */
  private Process start(String heap, String limit, String... arguments) throws IOException {
    List<String> words =
        new ArrayList<>(List.of("sh", "-c", "ulimit -f " + limit + "; exec \"$@\"", "sh"));
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(List.of("-Xmx" + heap, "-XX:+UseParallelGC", "-XX:TieredStopAtLevel=1"));
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    words.addAll(List.of(arguments));
    return new ProcessBuilder(words).directory(folder.toFile()).redirectErrorStream(true).start();
  }

  private static String graph() {
    return shared.resolve("graph.nt").toString();
  }

  private static String printed(Process process, int status) throws InterruptedException {
    String printed = String.join("\n", process.inputReader().lines().toList());
    assertThat(process.waitFor()).as(printed).isEqualTo(status);
    return printed;
  }

  @Test
  void theSummaryAndItsPageAreThoseOfAnAmpleHeap() throws Exception {
    Process small = start("48m", "unlimited", "summarize", graph(), "-o", "small");
    Process ample = start("1g", "unlimited", "summarize", graph(), "-o", "ample");
    assertThat(printed(small, 0)).contains("kept on disk");
    assertThat(printed(ample, 0)).doesNotContain("kept on disk");
    for (String file : List.of("edges.tsv", "blocks.tsv", "profile-values.tsv", "report.html")) {
      assertThat(Files.mismatch(folder.resolve("small/" + file), folder.resolve("ample/" + file)))
          .as(file)
          .isEqualTo(-1);
    }
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("small", "ample");
  }

  /** The lower limit is met while reading, and the higher one when the shards are built. */
  @ParameterizedTest
  @ValueSource(strings = {"64", "2048"})
  void aDiskThatTakesNoMoreEndsTheRunAndKeepsNothing(String limit) throws Exception {
    Process run =
        start("48m", limit, "summarize", graph(), "-o", "out", "--temp", "temp", "--skip-errors");
    assertThat(printed(run, 1).lines())
        .hasSize(2)
        .last()
        .asString()
        .startsWith("epitome: cannot keep working files in temp: ")
        .endsWith("name another folder with --temp");
    assertThat(folder.toFile().list()).containsExactly("temp");
    assertThat(folder.resolve("temp")).isEmptyDirectory();
  }

  @Test
  void aKilledRunLeavesNoWorkingFile() throws Exception {
    Process run = start("48m", "unlimited", "load", "-", "-o", "out", "--temp", "temp");
    try (OutputStream pipe = run.getOutputStream()) {
      Files.copy(Path.of(graph()), pipe);
      pipe.flush();
      assertThat(run.inputReader().readLine()).contains("kept on disk");
      run.destroyForcibly().waitFor();
    }
    assertThat(folder.resolve("temp")).isEmptyDirectory();
  }
}
