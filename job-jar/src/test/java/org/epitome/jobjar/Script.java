package org.epitome.jobjar;

import static java.util.regex.Matcher.quoteReplacement;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Lists;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/** A command, running in a process of its own. */
record Script(Process process, Path outFile, Path errFile) {
  static final Path ROOT = Path.of(System.getProperty("epitome.root", "..")).toAbsolutePath();
  private static final Pattern BLANK = Pattern.compile("%s");

  /** Starts one of the checkout's scripts. */
  static Script start(Map<String, String> variables, String name, Object... arguments)
      throws IOException {
    return start(variables, Lists.asList(ROOT.resolve("scripts/" + name), arguments));
  }

  static Script start(Map<String, String> variables, List<?> words) throws IOException {
    List<String> command = words.stream().map(String::valueOf).toList();
    Path logs = Files.createDirectories(ROOT.resolve("job-jar/target/commands"));
    String name = Path.of(command.get(0)).getFileName().toString();
    Path out = Files.createTempFile(logs, name, ".out");
    Path err = Files.createTempFile(logs, name, ".err");
    ProcessBuilder builder =
        new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
    builder.environment().putAll(variables);
    return new Script(builder.start(), out, err);
  }

  /** Splits a line at its spaces, and then puts the values in place of each {@code %s}. */
  static Object[] words(String line, Object... values) {
    Iterator<Object> next = List.of(values).iterator();
    return Arrays.stream(line.split(" "))
        .map(word -> BLANK.matcher(word).replaceAll(at -> quoteReplacement(next.next().toString())))
        .toArray();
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

  /** Waits for the end, which must be a failure, and returns its message. */
  String complaint() throws IOException, InterruptedException {
    assertThat(status()).as(errors()).isEqualTo(1);
    return errors();
  }

  String errors() throws IOException {
    return Files.readString(errFile);
  }

  /** Waits for something that must come about while the command runs. */
  void runUntil(Callable<Boolean> condition) throws Exception {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(10);
    while (!condition.call()) {
      assertThat(process.isAlive()).as("it has ended: %s", errors()).isTrue();
      assertThat(System.nanoTime() - deadline).as("it hangs: %s", errors()).isNegative();
      Thread.sleep(100);
    }
  }

  /** Ends the command as a power cut would. */
  void kill() throws InterruptedException {
    process.destroyForcibly().waitFor();
  }
}
