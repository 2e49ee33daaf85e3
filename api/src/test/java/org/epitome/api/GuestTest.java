package org.epitome.api;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.epitome.testing.Fact;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A first run in a JVM of its own, whose host has an exception handler and logs to SLF4J. */
class GuestTest {
  private static final Path JARS =
      Path.of(System.getProperty("epitome.root"), "api", "target", "host-logging");

  @TempDir Path folder;

  /** The host's program. */
  static final class HostProgram {
    private HostProgram() {}

    public static void main(String[] arguments) throws EpitomeException {
      Thread.UncaughtExceptionHandler own = (thread, failure) -> System.out.println(failure);
      Thread.setDefaultUncaughtExceptionHandler(own);
      Summary summary =
          Summarizer.of(Kind.FW)
              .run(
                  Input.of(Path.of(arguments[0])),
                  Output.to(Path.of(arguments[1])),
                  Execution.embedded());
      System.out.println(summary.blocks() + " blocks");
      System.out.println(
          "same handler: " + own.equals(Thread.getDefaultUncaughtExceptionHandler()));
    }
  }

  @Test
  void aHostWithLog4jOverSlf4jKeepsItsHandlerAndGetsGiraphsLog() throws Exception {
    assertGoodGuest("reload4j", "slf4j-simple.jar", "log4j-over-slf4j.jar");
  }

  @Test
  void soDoesAHostThatKnowsNothingOfLog4j() throws Exception {
    assertGoodGuest("slf4j-reload4j", "slf4j-simple.jar");
  }

  private void assertGoodGuest(String without, String... with) throws Exception {
    List<String> classPath = new ArrayList<>();
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      if (!entry.contains(without)) {
        classPath.add(entry);
      }
    }
    for (String jar : with) {
      assertThat(JARS.resolve(jar)).as("Maven copies it").exists();
      classPath.add(JARS.resolve(jar).toString());
    }
    // The tests' own log4j.properties is not the host's.
    Path noSettings = Files.createFile(folder.resolve("empty.properties"));
    Process host =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dlog4j.configuration=" + noSettings.toUri(),
                "-cp",
                String.join(File.pathSeparator, classPath),
                HostProgram.class.getName(),
                Fact.write(Fact.chain(3), folder.resolve("chain.nt")).toString(),
                folder.resolve("out").toString())
            .redirectError(folder.resolve("log").toFile())
            .start();
    List<String> printed = host.inputReader().lines().toList();
    String log = Files.readString(folder.resolve("log"));
    assertThat(printed).as(log).containsExactly("4 blocks", "same handler: true");
    assertThat(log).contains("INFO org.apache.giraph.").doesNotContain("log4j:WARN");
  }
}
