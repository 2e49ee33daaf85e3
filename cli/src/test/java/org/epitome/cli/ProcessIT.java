package org.epitome.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.LocalLocation;
import org.epitome.testing.Fact;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged command as a process: signals, limits and sockets. Needs Linux's /proc. */
class ProcessIT {
  @TempDir Path folder;
  @TempDir Path elsewhere;
  private Path temporary;
  private Path log;

  @BeforeEach
  void prepare() throws IOException {
    assumeTrue(Files.isDirectory(Path.of("/proc/self/fd")), "not Linux");
    temporary = Files.createDirectory(elsewhere.resolve("tmp"));
    log = elsewhere.resolve("log");
  }

  @AfterEach
  void noTemporaryFileStays() {
    assertThat(temporary).isEmptyDirectory();
  }

  /** Starts the launcher from a shell that first runs {@code setUp}. */
  private Process start(String setUp, String... arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(
                "bash",
                "-c",
                setUp + "; exec \"$@\"",
                "-",
                Run.ROOT.resolve("scripts/epitome").toString()));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().put("EPITOME_JAVA_OPTS", "-Djava.io.tmpdir=" + temporary);
    return builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
  }

  private String finish(Process process, int status) throws Exception {
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("the process ends").isTrue();
    } finally {
      process.destroyForcibly();
    }
    assertThat(process.exitValue()).as(Files.readString(log)).isEqualTo(status);
    return Files.readString(log);
  }

  private String generated(int triples) {
    Path file = elsewhere.resolve("graph.nt");
    Run.epitome("generate", "--triples", triples, "-o", file).assertSucceeded();
    return file.toString();
  }

  @Test
  void aRunPrintsItsTableAndNoLog() throws Exception {
    assertThat(
            finish(start("true", "summarize", Run.LIBRARY.toString(), "-o", "a b: é"), 0).lines())
        .hasSizeLessThan(9)
        .first()
        .asString()
        .startsWith("graph");
    assertThat(folder.toFile().list()).hasSize(1);
    assertThat(finish(start("true", "--version"), 0)).matches("epitome \\d.*\n");
  }

  @Test
  void aRunListensOnLoopbackOnlyAndASignalLeavesNothing() throws Exception {
    Path file = Fact.write(Fact.chain(50_000), elsewhere.resolve("chain.nt"));
    Process process = start("true", "summarize", file.toString(), "-o", "a/out", "--kind", "fw");
    List<String> addresses = List.of();
    try {
      for (int tries = 0; addresses.size() < 3 && process.isAlive() && tries < 1200; tries++) {
        Thread.sleep(100);
        addresses = listeningAddresses(process.pid());
      }
      assertThat(folder).isNotEmptyDirectory();
    } finally {
      // Ends the JVM as Ctrl-C does, which a test run in the background could not deliver.
      process.destroy();
    }
    assertThat(addresses)
        .hasSize(3)
        .allMatch(address -> address.matches("(0{16}FFFF0000)?0100007F"));
    finish(process, 143);
    assertThat(folder).isEmptyDirectory();
  }

  private static List<String> listeningAddresses(long pid) throws IOException {
    Set<String> sockets = new HashSet<>();
    for (File descriptor :
        Objects.requireNonNullElse(new File("/proc/" + pid + "/fd").listFiles(), new File[0])) {
      try {
        sockets.add(Files.readSymbolicLink(descriptor.toPath()).toString());
      } catch (NoSuchFileException closedMeanwhile) {
        continue;
      }
    }
    List<String> addresses = new ArrayList<>();
    for (Path table : List.of(Path.of("/proc/net/tcp"), Path.of("/proc/net/tcp6"))) {
      for (String line : Files.exists(table) ? Files.readAllLines(table) : List.<String>of()) {
        String[] cells = line.strip().split("\\s+");
        if (cells[3].equals("0A") && sockets.contains("socket:[" + cells[9] + "]")) {
          addresses.add(cells[1].split(":")[0]);
        }
      }
    }
    return addresses;
  }

  @Test
  void aFailingWriteLeavesNothing() throws Exception {
    String graph = generated(50_000);
    finish(start("true", "--version"), 0); // The launcher's own files are not to meet the limit.
    // To a writer, a limit on the size of files is a full disk.
    assertThat(finish(start("ulimit -f 500", "summarize", graph, "-o", "out", "--kind", "fb"), 1))
        .contains("File too large")
        .doesNotContain("\tat ");
    assertThat(folder).isEmptyDirectory();
  }

  /** Many shards make the moves of their files take long enough to be hit. */
  @Test
  void anUpdateInPlaceThatIsKilledLeavesTheOldGraphOrTheNew() throws Exception {
    Path graph = folder.resolve("graph");
    Run.epitome("load", generated(20_000), "-o", graph, "--shards", 300).assertSucceeded();
    Path incoming = graph.resolve("_incoming");
    Set<Long> growths = new HashSet<>();
    for (int round = 0; round < 12 && growths.size() < 2; round++) {
      long before = triplesOf(graph);
      Path added =
          Files.writeString(elsewhere.resolve("added.nt"), "<x:s> <x:p> <x:" + round + "> .");
      Path awaited = growths.contains(0L) ? incoming.resolve("graph.json") : incoming;
      Process update =
          start("true", "update", "graph", "--add", added.toString(), "-o", "graph", "--overwrite");
      while (update.isAlive() && !Files.exists(awaited)) {
        Thread.sleep(1);
      }
      update.destroyForcibly().waitFor();

      long growth = triplesOf(graph) - before;
      assertThat(growth).isBetween(0L, 1L);
      if (Files.exists(incoming)) {
        growths.add(growth);
      }
      Run.epitome("update", graph, "--add", added, "-o", graph, "--overwrite").assertSucceeded();
      assertThat(triplesOf(graph)).isEqualTo(before + 1);
      assertThat(incoming).doesNotExist();
    }
    assertThat(growths).as("kills before and after the new graph counted").containsOnly(0L, 1L);
  }

  /** Reads all shards, which must fit one another and the manifest. */
  private static long triplesOf(Path folder) throws IOException {
    StoredGraph graph = StoredGraph.open(new LocalLocation(folder));
    assertThat(FlatGraph.join(graph, 2).edges().edgeCount()).isEqualTo(graph.info().triples());
    return graph.info().triples();
  }

  /** The disk is no way out here, since the triples of one subject must fit into the heap. */
  @ParameterizedTest
  @ValueSource(strings = {"24m", "64m"})
  void runningOutOfMemorySaysWhatToRaise(String heap) throws Exception {
    Iterable<String> lines =
        IntStream.range(0, 3_000_000).mapToObj(i -> "<x:s> <x:p> <x:" + i + "> .")::iterator;
    String graph = Files.write(elsewhere.resolve("star.nt"), lines).toString();
    assertThat(
            finish(
                start(
                    "export EPITOME_HEAP=" + heap, "summarize", graph, "-o", "out", "--kind", "fb"),
                1))
        .contains("out of memory", "EPITOME_HEAP")
        .doesNotContain("\tat ");
    assertThat(folder).isEmptyDirectory();
  }
}
