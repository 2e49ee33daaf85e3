package org.epitome.bench.suite;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The experiments that vary one thing, and plot what follows. */
record Sweeps(Lab lab, Notebook notes, long triples) {
  private static final String ON_THREADS = "summarize --kind fb --threads ";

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

  private static List<Long> coreCounts() {
    int cores = Runtime.getRuntime().availableProcessors();
    return Stream.iterate(1L, n -> n <= cores, n -> 2 * n).toList();
  }

  /** The JVM's compiler and collector, and Giraph's start, get no core beside the threads. */
  void cores() throws IOException, InterruptedException {
    parallelism("cores", graph -> n -> lab.epitomeOn(n, ON_THREADS + n, graph));
  }

  void threads() throws IOException, InterruptedException {
    parallelism("threads", graph -> n -> lab.epitome("", ON_THREADS + n, graph));
  }

  private void parallelism(String unit, Function<Path, Variation> runs)
      throws IOException, InterruptedException {
    List<Long> counts = coreCounts();
    Path graph = lab.generated(triples);
    List<Sample> parsed = sweep("from RDF, " + unit, counts, runs.apply(graph));
    List<Sample> stored = sweep("loaded, " + unit, counts, runs.apply(lab.loaded(graph)));
    Map<String, List<Double>> series = new LinkedHashMap<>();
    series.put("parsing", speedUps(parsed, run -> run.phase("parse")));
    series.put("supersteps, loaded", speedUps(stored, Sample::superstepSeconds));
    series.put("supersteps, from RDF", speedUps(parsed, Sample::superstepSeconds));
    notes.header("speed-up of", unit, "times");
    for (Map.Entry<String, List<Double>> speedUps : series.entrySet()) {
      for (int i = 1; i < counts.size(); i++) {
        notes.row(speedUps.getKey(), counts.get(i), speedUps.getValue().get(i));
      }
    }
    notes.plot(unit, counts, "speed-up", series);
  }

  private static List<Double> speedUps(List<Sample> samples, ToDoubleFunction<Sample> seconds) {
    return each(samples, run -> seconds.applyAsDouble(samples.get(0)) / seconds.applyAsDouble(run));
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
    notes.header(
        "workers",
        "busiest worker: CPU seconds",
        "MB sent",
        "MB sent to other workers",
        "projected speed-up");
    for (int i = 0; i < counts.size(); i++) {
      notes.row(
          counts.get(i),
          work.get(i),
          busiest(samples.get(i), "bytesSent") / (1 << 20),
          busiest(samples.get(i), "bytesToOtherWorkers") / (1 << 20),
          work.get(0) / work.get(i));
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
    notes.header("depth", "blocks");
    for (int i = 0; i < depths.size(); i++) {
      notes.row(depths.get(i), samples.get(i).count("blocks"));
    }
    notes.plot("depth", depths, "seconds", Map.of("fb", each(samples, Sample::seconds)));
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
      Variation run = k -> lab.epitome("", command + " --algorithm paradis -k " + k, graph);
      series.put(command, each(sweep(command + " -k", counts, run), Sample::seconds));
    }
    notes.plot("k", counts, "seconds", series);
  }
}
