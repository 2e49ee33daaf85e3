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
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.epitome.io.pattern.PatternFolder;
import org.epitome.io.pattern.PatternSet;
import org.epitome.io.storage.LocalLocation;

/**
 * How good the default patterns are on real graphs, what mining costs beside a summary, and what
 * contraction and balancing gain for paraDis.
 */
public final class MiningBenchmark {
  private static final int REPEATS = 3;
  private static final int SHARDS = 8;
  private static final int SKEWED_TRIPLES = 300_000;
  private static final int PAPER_NODES = 5_000_000;
  private static final List<String> TIMED =
      List.of("summarize", "mine -k 64", "mine -k 64 --max-size 8", "mine -k 64 -d 2");

  /** A real graph, its options, and the F of a greedy choice of ten one-edge patterns. */
  private record Target(String name, String options, double score) {}

  private static final List<Target> TARGETS =
      List.of(
          new Target("esbm-v1.2", "", 2.65),
          new Target("wikidata-codex", " --type-property wdt:P31", 2.56),
          new Target("dbpedia", "", 2.70),
          new Target("freebase", "", 2.55),
          new Target("museum-npg", "", 2.63));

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
  private String heap = "2g";

  private MiningBenchmark(Path scratch) {
    this.scratch = scratch;
  }

  /** Takes the data folder, a scratch folder, and the parts to run; without any, all but scale. */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    MiningBenchmark benchmark = new MiningBenchmark(Files.createDirectories(Path.of(arguments[1])));
    Map<Target, Path> graphs = new LinkedHashMap<>();
    TARGETS.forEach(target -> graphs.put(target, Path.of(arguments[0], target.name + ".nt.gz")));
    graphs.values().removeIf(Files::notExists);
    List<String> parts = List.of(arguments).subList(2, arguments.length);
    for (String part : parts.isEmpty() ? List.of("quality", "speed", "paradis") : parts) {
      switch (part) {
        case "quality" -> benchmark.judge(graphs);
        case "speed" -> benchmark.time(graphs);
        case "scale" -> benchmark.timePaperScale();
        case "paradis" -> {
          Path museum = Path.of(arguments[0], "museum-npg.nt.gz");
          if (Files.exists(museum)) {
            benchmark.timeMuseum(museum);
          }
          benchmark.weighSkewedGraph();
        }
        default -> throw new IllegalArgumentException("no such part: " + part);
      }
    }
  }

  private void judge(Map<Target, Path> graphs) throws IOException, InterruptedException {
    System.out.println(
        "| graph | F | to pass | least distance | nodes on an edge | search | met |");
    System.out.println("|" + " --- |".repeat(7));
    Path out = scratch.resolve("mining-out");
    for (Map.Entry<Target, Path> graph : graphs.entrySet()) {
      Target target = graph.getKey();
      epitome("mine --overwrite --extents" + target.options, graph.getValue(), "-o", out);
      PatternFolder folder = PatternFolder.open(new LocalLocation(out));
      PatternSet set = folder.set();
      double distance = leastDistance(folder);
      double coverage = (double) set.coveredNodes().orElseThrow() / set.graphNodes();
      System.out.printf(
          Locale.ROOT,
          "| %s | %.2f | %.2f | %.2f | %.0f%% | %s | %s |%n",
          target.name,
          set.score(),
          target.score,
          distance,
          100 * coverage,
          set.complete().orElseThrow() ? "complete" : "beam",
          set.score() > target.score && distance >= 0.3 && coverage >= 0.6 ? "yes" : "no");
      new LocalLocation(out).delete();
    }
  }

  private static double leastDistance(PatternFolder folder) throws IOException {
    List<Set<String>> bases =
        folder.patterns().stream().<Set<String>>map(pattern -> new HashSet<>()).toList();
    folder.readMatches((pattern, node, term) -> bases.get(pattern).add(term.toString()));
    double least = 1;
    for (int i = 0; i < bases.size(); i++) {
      for (Set<String> other : bases.subList(0, i)) {
        double common = bases.get(i).stream().filter(other::contains).count();
        least = Math.min(least, 1 - common / (bases.get(i).size() + other.size() - common));
      }
    }
    return least;
  }

  private void time(Map<Target, Path> graphs) throws IOException, InterruptedException {
    System.out.println(
        "\n| seconds, and times `summarize` | `" + String.join("` | `", TIMED) + "` |");
    System.out.println("|" + " --- |".repeat(1 + TIMED.size()));
    for (Map.Entry<Target, Path> graph : graphs.entrySet()) {
      timeRow(graph.getKey().name, TIMED, graph.getKey().options, graph.getValue());
    }
  }

  private void timePaperScale() throws IOException, InterruptedException {
    Path graph = scratch.resolve("mining-knowledge.nt");
    KnowledgeGraph.write(PAPER_NODES, graph);
    heap = "12g";
    timeRow("5 million nodes", TIMED.subList(0, 2), "", graph);
    heap = "2g";
    Files.delete(graph);
  }

  /** Times some commands against the first. */
  private void timeRow(String name, List<String> commands, String options, Path graph)
      throws IOException, InterruptedException {
    double unit = run(commands.get(0) + options, graph).seconds();
    System.out.printf(Locale.ROOT, "| %s | %.1f |", name, unit);
    for (String command : commands.subList(1, commands.size())) {
      double seconds = run(command + options, graph).seconds();
      System.out.printf(Locale.ROOT, " %.1f (%.1f) |", seconds, seconds / unit);
    }
    System.out.println();
  }

  private void timeMuseum(Path zipped) throws IOException, InterruptedException {
    Path graph = scratch.resolve("mining-museum.nt");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(zipped))) {
      Files.copy(in, graph, StandardCopyOption.REPLACE_EXISTING);
    }
    Map<String, List<Sample>> samples = new LinkedHashMap<>();
    for (int repeat = 0; repeat < REPEATS; repeat++) {
      String mine = "mine --algorithm paradis -k 64";
      for (String command : List.of("summarize", mine, mine + " --no-contract")) {
        samples.computeIfAbsent(command, key -> new ArrayList<>()).add(run(command, graph));
      }
    }
    Files.delete(graph);
    samples.values().forEach(all -> all.sort(Comparator.comparingDouble(Sample::seconds)));
    double unit = samples.values().iterator().next().get(REPEATS / 2).seconds();
    System.out.println("\n| museum-npg, 2 GB | median seconds | ratio | from contraction on |");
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
    String mine = "mine --algorithm paradis --max-size 5 --min-support 0.05";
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
    builder.environment().put("EPITOME_HEAP", heap);
    Process process = builder.start();
    String printed = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.waitFor() != 0) {
      throw new IOException(words + " failed: " + printed);
    }
  }
}
