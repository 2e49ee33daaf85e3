package org.epitome.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.epitome.io.storage.LocalLocation;

/** What mining costs beside a summary, and what contraction and balancing gain. */
public final class MiningBenchmark {
  private static final int REPEATS = 3;
  private static final int SHARDS = 8;
  private static final int SKEWED_TRIPLES = 300_000;

  /** The wall time of a process, and the statistics that it wrote. */
  private record Sample(double seconds, JsonObject stats) {
    double figure(String name) {
      return stats.get(name).getAsDouble();
    }

    double phases(String... names) {
      JsonObject phases = stats.getAsJsonObject("seconds");
      return Stream.of(names)
          .filter(phases::has)
          .mapToDouble(name -> phases.get(name).getAsDouble())
          .sum();
    }
  }

  private final Path scratch;

  private MiningBenchmark(Path scratch) {
    this.scratch = scratch;
  }

  /** Takes the data folder and a scratch folder. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    MiningBenchmark benchmark = new MiningBenchmark(Files.createDirectories(Path.of(arguments[1])));
    Path museum = Path.of(arguments[0], "museum-npg.nt.gz");
    if (Files.exists(museum)) {
      benchmark.timeMuseum(museum);
    }
    benchmark.weighSkewedGraph();
  }

  private void timeMuseum(Path zipped) throws IOException, InterruptedException {
    Path graph = scratch.resolve("mining-museum.nt");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(zipped))) {
      Files.copy(in, graph, StandardCopyOption.REPLACE_EXISTING);
    }
    Map<String, List<Sample>> samples = new LinkedHashMap<>();
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      for (String command : List.of("summarize", "mine -k 64", "mine -k 64 --no-contract")) {
        samples.computeIfAbsent(command, key -> new ArrayList<>()).add(run(command, graph));
      }
    }
    Files.delete(graph);
    samples.values().forEach(all -> all.sort(Comparator.comparingDouble(Sample::seconds)));
    double unit = samples.values().iterator().next().get(REPEATS / 2).seconds();
    System.out.println("| museum-npg, 2 GB | median seconds | ratio | from contraction on |");
    System.out.println("|" + " --- |".repeat(4));
    samples.forEach(
        (command, all) -> {
          Sample median = all.get(REPEATS / 2);
          System.out.printf(
              Locale.ROOT,
              "| `%s` | %.2f | %.2f | %.2f |%n",
              command,
              median.seconds(),
              median.seconds() / unit,
              median.phases("contract", "partition", "search", "diversify", "describe"));
        });
  }

  private void weighSkewedGraph() throws IOException, InterruptedException {
    Path triples = scratch.resolve("mining-skewed.nt");
    Path graph = scratch.resolve("mining-skewed");
    epitome("generate --overwrite --skew 0.95 --triples " + SKEWED_TRIPLES, "-o", triples);
    epitome("load --overwrite --shards " + SHARDS, triples, "-o", graph);
    System.out.printf(
        "%n| skewed graph, %d shards | nodes searched | cut edges | highest over mean load |%n",
        SHARDS);
    System.out.println("|" + " --- |".repeat(4));
    String mine = "mine --max-size 5 --min-support 0.05";
    for (String command : List.of(mine, mine + " --no-balance")) {
      Sample sample = run(command, graph);
      System.out.printf(
          Locale.ROOT,
          "| `%s` | %.0f | %.0f%% | %.2f |%n",
          command,
          sample.figure("searchedNodes"),
          100 * sample.figure("cutEdges") / sample.figure("searchedEdges"),
          sample.figure("shardImbalance"));
    }
    Files.delete(triples);
    new LocalLocation(graph).delete();
  }

  private Sample run(String command, Path graph) throws IOException, InterruptedException {
    Path out = scratch.resolve("mining-out");
    long began = System.nanoTime();
    epitome(command, graph, "-o", out);
    double seconds = (System.nanoTime() - began) / 1e9;
    JsonObject stats =
        JsonParser.parseString(Files.readString(out.resolve("stats.json"))).getAsJsonObject();
    new LocalLocation(out).delete();
    return new Sample(seconds, stats);
  }

  private void epitome(String command, Object... more) throws IOException, InterruptedException {
    List<String> words = new ArrayList<>();
    words.add(Path.of(System.getProperty("epitome.root", "."), "scripts", "epitome").toString());
    words.addAll(List.of(command.split(" ")));
    Stream.of(more).map(String::valueOf).forEach(words::add);
    ProcessBuilder builder = new ProcessBuilder(words).redirectErrorStream(true);
    builder.environment().put("EPITOME_HEAP", "2g");
    Process process = builder.start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(words + " failed: " + printed);
    }
  }
}
