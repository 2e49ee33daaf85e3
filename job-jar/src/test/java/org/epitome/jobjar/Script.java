package org.epitome.jobjar;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** One of the checkout's scripts, running in a process of its own. */
record Script(Process process, Path outFile, Path errFile) {
  static final Path ROOT = Path.of(System.getProperty("epitome.root", "..")).toAbsolutePath();

  static Script start(Map<String, String> variables, String name, Object... arguments)
      throws IOException {
    List<String> command = new ArrayList<>(List.of(ROOT.resolve("scripts/" + name).toString()));
    Arrays.stream(arguments).map(String::valueOf).forEach(command::add);
    Path out = Files.createTempFile(Path.of("target"), name, ".out");
    Path err = Files.createTempFile(Path.of("target"), name, ".err");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
    builder.environment().putAll(variables);
    return new Script(builder.start(), out, err);
  }

  int status() throws InterruptedException {
    if (!process.waitFor(10, TimeUnit.MINUTES)) {
      process.destroy();
      throw new AssertionError("the script hangs: " + outFile);
    }
    return process.exitValue();
  }

  /** Waits for the end, which must be a success, and returns the lines of the output. */
  List<String> output() throws IOException, InterruptedException {
    int status = status();
    assertThat(status).as(Files.readString(errFile)).isZero();
    return Files.readAllLines(outFile);
  }
}
