package org.epitome.bench.suite;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The experiments that vary one thing, and plot what follows. */
record Sweeps(Lab lab, Notebook notes, long triples) {
  private interface Variation {
    Lab.Run at(long x) throws IOException, InterruptedException;
  }

  private List<Sample> sweep(String name, List<Long> xs, Variation variation)
      throws IOException, InterruptedException {
    Map<String, Lab.Run> runs = new LinkedHashMap<>();
    for (long x : xs) {
      runs.put(name + " " + x, variation.at(x));
    }
    Map<String, Sample> samples = notes.measure(runs);
    notes.compare(samples, name + " " + xs.get(0));
    return List.copyOf(samples.values());
  }

  private static List<Double> each(List<Sample> samples, ToDoubleFunction<Sample> value) {
    return samples.stream().map(value::applyAsDouble).toList();
  }

  void size() throws IOException, InterruptedException {
    List<Long> sizes = List.of(triples / 10, triples * 3 / 10, triples);
    Map<String, List<Double>> series = new LinkedHashMap<>();
    for (String kind : List.of("typed-strong", "fb")) {
      Variation run = size -> lab.epitome("", "summarize --kind " + kind, lab.generated(size));
      series.put(kind, each(sweep(kind + ", triples", sizes, run), Sample::seconds));
    }
    notes.plot(
        "million triples", sizes.stream().map(size -> size / 1e6).toList(), "seconds", series);
  }

  void threads() throws IOException, InterruptedException {
    int cores = Runtime.getRuntime().availableProcessors();
    List<Long> counts = Stream.iterate(1L, n -> n <= cores, n -> 2 * n).toList();
    Path graph = lab.generated(triples);
    List<Sample> samples =
        sweep("threads", counts, n -> lab.epitome("", "summarize --kind fb --threads " + n, graph));
    List<Double> parsing = each(samples, run -> samples.get(0).phase("parse") / run.phase("parse"));
    List<Double> supersteps =
        each(samples, run -> samples.get(0).superstepSeconds() / run.superstepSeconds());
    notes.header("threads", "speed-up of parsing", "speed-up of supersteps");
    for (int i = 0; i < counts.size(); i++) {
      notes.row(counts.get(i), parsing.get(i), supersteps.get(i));
    }
    notes.plot(
        "threads",
        counts,
        "speed-up",
        new TreeMap<>(Map.of("parsing", parsing, "supersteps", supersteps)));
  }

  void workers() throws IOException, InterruptedException {
    List<Long> counts = List.of(1L, 2L, 3L, 4L);
    Path graph = lab.generated(triples / 5);
    Variation run =
        workers ->
            () -> {
              Sample sample = lab.java(ManyWorkers.class, graph, workers, lab.scratch()).once();
              JsonObject stats = JsonParser.parseString(lab.printed()).getAsJsonObject();
              return new Sample(sample.seconds(), sample.peakMegabytes(), stats);
            };
    List<Sample> samples = sweep("workers", counts, run);
    List<Double> work = each(samples, sample -> busiest(sample, "cpuSeconds"));
    notes.header("workers", "busiest worker: CPU seconds", "MB sent", "MB sent to other workers");
    for (int i = 0; i < counts.size(); i++) {
      notes.row(
          counts.get(i),
          work.get(i),
          busiest(samples.get(i), "bytesSent") / (1 << 20),
          busiest(samples.get(i), "bytesToOtherWorkers") / (1 << 20));
    }
    notes.plot("workers", counts, "CPU seconds", Map.of("busiest worker", work));
  }

  private static double busiest(Sample sample, String field) {
    return sample.stats().getAsJsonArray("workerLoads").asList().stream()
        .mapToDouble(load -> load.getAsJsonObject().get(field).getAsDouble())
        .max()
        .orElseThrow();
  }

  void depth() throws IOException, InterruptedException {
    List<Long> depths = List.of(1L, 2L, 3L, 4L, 6L);
    Path graph = lab.loaded(lab.real("museum-npg.nt"));
    List<Sample> samples =
        sweep("depth", depths, k -> lab.epitome("", "summarize --kind fb --depth " + k, graph));
    notes.plot(
        "depth",
        depths,
        "thousand blocks",
        Map.of("fb", each(samples, run -> run.count("blocks") / 1e3)));
  }

  void chain() throws IOException, InterruptedException {
    List<Long> lengths = List.of(500L, 1000L, 2000L, 4000L);
    List<Sample> samples =
        sweep("chain of", lengths, n -> lab.epitome("", "summarize --kind fb", lab.chain((int) n)));
    notes.plot(
        "nodes in the chain", lengths, "seconds", Map.of("fb", each(samples, Sample::seconds)));
  }

  void patterns() throws IOException, InterruptedException {
    List<Long> counts = List.of(4L, 16L, 64L);
    Path graph = lab.loaded(lab.generated(triples / 5, "--skew=0.95"));
    Map<String, List<Double>> series = new LinkedHashMap<>();
    for (String command : List.of("mine", "mine --no-balance")) {
      Variation run = k -> lab.epitome("", command + " -k " + k, graph);
      series.put(command, each(sweep(command + " -k", counts, run), Sample::seconds));
    }
    notes.plot("k", counts, "seconds", series);
  }
}
