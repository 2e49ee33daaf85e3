package org.epitome.bench.suite;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.epitome.bench.baseline.RiotParse;
import org.epitome.io.storage.LocalLocation;

/** Starts and measures processes, and makes the graphs that they read. */
final class Lab {
  /** Something to measure. */
  interface Run {
    Sample once() throws IOException, InterruptedException;
  }

  private static final Pattern PEAK = Pattern.compile("VmHWM:\\s+(\\d+) kB");

  private final Path root = Path.of(System.getProperty("epitome.root", "."));
  private final Path data;
  private final Path scratch;

  Lab(Path data, Path scratch) {
    this.data = data;
    this.scratch = scratch;
  }

  Path scratch() {
    return scratch;
  }

  Path example() {
    return root.resolve("examples/library.ttl");
  }

  /** One of the real graphs, unzipped. */
  Path real(String name) throws IOException {
    Path file = scratch.resolve(name);
    if (!Files.exists(file)) {
      try (InputStream in = new GZIPInputStream(Files.newInputStream(data.resolve(name + ".gz")))) {
        Files.copy(in, file);
      }
    }
    return file;
  }

  Path generated(long triples, String... options) throws IOException, InterruptedException {
    return make(
        "generated" + triples + String.join("", options) + ".nt",
        "generate --triples " + triples,
        (Object[]) options);
  }

  Path loaded(Path graph, String... options) throws IOException, InterruptedException {
    String name = graph.getFileName() + String.join("", options) + ".loaded";
    return make(name, "load " + String.join(" ", options), graph);
  }

  /** Whether a run has enough heap. Any other failure is thrown. */
  boolean fits(Run run) throws IOException, InterruptedException {
    try {
      run.once();
      return true;
    } catch (IOException e) {
      if (String.valueOf(e.getMessage()).contains("OutOfMemoryError")) {
        return false;
      }
      throw e;
    }
  }

  Path chain(int nodes) throws IOException {
    return Files.write(
        scratch.resolve("chain" + nodes + ".nt"),
        IntStream.range(1, nodes)
            .mapToObj(i -> "<urn:n" + i + "> <urn:next> <urn:n" + (i + 1) + "> .")
            .toList());
  }

  private Path make(String name, String command, Object... more)
      throws IOException, InterruptedException {
    Path made = scratch.resolve(name);
    if (!Files.exists(made)) {
      measure(epitomeCommand(command, made, more), "");
    }
    return made;
  }

  /** Runs Epitome. The command's words are split at spaces; an empty heap is the default. */
  Run epitome(String heap, String command, Object... inputs) {
    return epitome(List.of(), heap, command, inputs);
  }

  /** Runs a command whose result stays. */
  Run storing(String heap, String command, Path output, Object... more) {
    return () -> measure(epitomeCommand(command, output, more), heap);
  }

  /** Runs Epitome on triples that another process generates meanwhile. Needs bash. */
  Run piped(String heap, String command, long triples) {
    String line = "exec \"$@\" < <(EPITOME_HEAP=128m \"$1\" generate --triples " + triples + ")";
    return epitome(List.of("bash", "-c", line, "bash"), heap, command, "-");
  }

  /** Runs Epitome with one more option for its JVM. */
  Run epitomeWith(String option, String command, Object... inputs) {
    return epitome(List.of("env", "EPITOME_JAVA_OPTS=" + option), "", command, inputs);
  }

  /** Confines the whole JVM, its compiler and collector too, to so many cores. Needs taskset. */
  Run epitomeOn(long cores, String command, Object... inputs) {
    return epitome(List.of("taskset", "-c", "0-" + (cores - 1)), "", command, inputs);
  }

  private Run epitome(List<Object> wrapper, String heap, String command, Object... inputs) {
    Path out = scratch.resolve("out");
    return () -> {
      try {
        List<Object> words = new ArrayList<>(wrapper);
        words.addAll(epitomeCommand(command, out, inputs));
        Sample sample = measure(words, heap);
        JsonObject stats =
            JsonParser.parseString(Files.readString(out.resolve("stats.json"))).getAsJsonObject();

        return new Sample(sample.seconds(), sample.peakMegabytes(), stats);
      } finally {
        new LocalLocation(out).delete();
      }
    };
  }

  private List<Object> epitomeCommand(String command, Path output, Object... more) {
    List<Object> words = new ArrayList<>(List.of(root.resolve("scripts/epitome")));
    words.addAll(List.of(command.split(" ")));
    words.addAll(List.of(more));
    words.addAll(List.of("-o", output));
    return words;
  }

  /** Runs a class of this module in a JVM with default settings. */
  Run java(Class<?> main, Object... arguments) {
    return java(List.of(), main, arguments);
  }

  Run java(List<String> options, Class<?> main, Object... arguments) {
    return () -> measure(javaCommand(options, main, arguments), "");
  }

  List<Object> serving(Path graph) {
    return List.of(root.resolve("scripts/epitome"), "serve", graph, "--port", 0);
  }

  List<Object> javaCommand(List<String> options, Class<?> main, Object... arguments) {
    List<Object> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java"));
    words.addAll(List.of("-XX:+IgnoreUnrecognizedVMOptions", "-XX:MaxRAMPercentage=70"));
    words.addAll(options);
    words.addAll(List.of("-Depitome.root=" + root, "-cp", System.getProperty("java.class.path")));
    words.add(main.getName());
    words.addAll(List.of(arguments));
    return words;
  }

  /** Runs a benchmark that takes its own times inside one JVM, and returns what it printed. */
  String table(Class<?> benchmark, String... parts) throws IOException, InterruptedException {
    // Steady pages and short pauses, or they would swamp the differences that are looked for.
    java(
            List.of(
                "-XX:+UseParallelGC",
                "-XX:InitialRAMPercentage=35",
                "-XX:+UseTransparentHugePages"),
            benchmark,
            Stream.concat(Stream.of(data, scratch), Stream.of(parts)).toArray())
        .once();
    return printed();
  }

  Run riot(Path file) {
    return java(RiotParse.class, file);
  }

  /**
   * Present if serdi is installed. It has no way to parse without writing, so that is discarded.
   */
  Optional<Run> serdi(Path file) {
    boolean installed =
        Stream.of(Objects.toString(System.getenv("PATH"), "").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "serdi")));
    List<Object> words = List.of("sh", "-c", "exec serdi -l -b \"$0\" >/dev/null", file);
    return installed ? Optional.of(() -> measure(words, "")) : Optional.empty();
  }

  /** What the last process printed. */
  String printed() throws IOException {
    return Files.readString(scratch.resolve("printed")).strip();
  }

  private Sample measure(List<Object> words, String heap) throws IOException, InterruptedException {
    Path errors = scratch.resolve("errors");
    ProcessBuilder builder =
        new ProcessBuilder(words.stream().map(String::valueOf).toList())
            .redirectOutput(scratch.resolve("printed").toFile())
            .redirectError(errors.toFile());
    builder.environment().put("EPITOME_HEAP", heap);
    long began = System.nanoTime();
    Process process = builder.start();
    long peak = 0;
    try {
      while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, peakMegabytes(process.pid()));
      }
    } finally {
      process.destroy();
    }
    double seconds = (System.nanoTime() - began) / 1e9;
    if (process.exitValue() != 0) {
      throw new IOException(words + " failed: " + Files.readString(errors));
    }
    return new Sample(seconds, peak, new JsonObject());
  }

  private static long peakMegabytes(long pid) {
    try {
      Matcher peak = PEAK.matcher(Files.readString(Path.of("/proc/" + pid + "/status")));
      return peak.find() ? Long.parseLong(peak.group(1)) / 1024 : 0;
    } catch (IOException endedOrNotLinux) {
      return 0;
    }
  }
}
