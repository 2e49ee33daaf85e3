package org.epitome.bench.suite;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epitome.bench.baseline.EdgeMessageRun;
import org.epitome.io.storage.LocalLocation;

/** The experiments that hold Epitome against a baseline in the same run. */
record Targets(Lab lab, Notebook notes, long triples) {
  private static final String RIOT = "RIOT";
  private static final int CLUSTER_SHARDS = 64;
  private static final double LEAST_BYTES_PER_TRIPLE = 32;
  private static final double HEAP_GROWTH = 1.25;

  void real() throws IOException, InterruptedException {
    againstParsers(lab.real("museum-npg.nt"), "2g", "typed-strong", "fw", "fb");
  }

  void generated() throws IOException, InterruptedException {
    againstParsers(
        lab.generated(triples),
        "",
        "typed-strong",
        "typed-weak",
        "strong",
        "weak",
        "types",
        "fw",
        "fb");
  }

  private void againstParsers(Path graph, String heap, String... kinds)
      throws IOException, InterruptedException {
    Map<String, Lab.Run> runs = new LinkedHashMap<>(Map.of(RIOT, lab.riot(graph)));
    lab.serdi(graph).ifPresent(serdi -> runs.put("serdi", serdi));
    for (String kind : kinds) {
      runs.put(kind, lab.epitome(heap, "summarize --kind " + kind, graph));
    }
    runs.put("mine -k 64", lab.epitome(heap, "mine -k 64 --algorithm paradis", graph));
    notes.compare(notes.measure(runs), RIOT);
  }

  void tiny() throws IOException, InterruptedException {
    String name = "the example graph";
    notes.compare(notes.measure(Map.of(name, lab.epitome("", "summarize", lab.example()))), name);
  }

  void profile() throws IOException, InterruptedException {
    for (Path graph :
        List.of(lab.real("museum-npg.nt"), lab.real("freebase.nt"), lab.generated(triples))) {
      String without = graph.getFileName() + " --no-profile";
      Map<String, Lab.Run> runs = new LinkedHashMap<>();
      runs.put(without, lab.epitome("", "summarize --no-profile", graph));
      runs.put(String.valueOf(graph.getFileName()), lab.epitome("", "summarize", graph));
      notes.compare(notes.measure(runs), without);
    }
  }

  void huge() throws IOException, InterruptedException {
    for (String kind : List.of("typed-strong", "fb --depth 10")) {
      Map<String, Lab.Run> runs = new LinkedHashMap<>();
      for (long size : List.of(triples, 10 * triples)) {
        runs.put(
            kind + ", " + size / 1_000_000 + " M",
            lab.epitome("12g", "summarize --kind " + kind, lab.generated(size)));
      }
      notes.compare(notes.measure(runs), runs.keySet().iterator().next());
    }
  }

  /** With many shards, as on a cluster, where most triples lead to a mirror. */
  void memory() throws IOException, InterruptedException {
    Path graph = lab.loaded(lab.generated(triples), "--shards=" + CLUSTER_SHARDS);
    notes.header("kind", "first heap that sufficed, MB", "bytes per triple");
    double bytes = LEAST_BYTES_PER_TRIPLE;
    Path out = lab.scratch().resolve("heap-only");
    for (int depth : List.of(0, 3)) {
      while (!lab.fits(
          lab.java(
              List.of("-XX:+UseParallelGC", "-Xmx" + (long) (bytes * triples) / 1024 + "k"),
              HeapOnly.class,
              graph,
              out,
              depth))) {
        bytes *= HEAP_GROWTH;
      }
      new LocalLocation(out).delete();
      String kind = depth == 0 ? "typed-strong" : "fb --depth " + depth;
      notes.row(kind, Math.round(bytes * triples) >> 20, Math.round(bytes));
    }
  }

  void saturation() throws IOException, InterruptedException {
    ways("museum-npg", lab.real("museum-npg.nt"), lab.real("cidoc-crm-6.2.1.rdf"));
    ways("deep", lab.generated(triples / 5, "--hierarchy-depth=50"));
  }

  private void ways(String name, Object... inputs) throws IOException, InterruptedException {
    Map<String, Lab.Run> runs = new LinkedHashMap<>();
    for (String way : List.of("", " --saturate=shortcut", " --saturate=direct")) {
      runs.put(name + way, lab.epitome("", "summarize --kind strong" + way, inputs));
    }
    Map<String, Sample> samples = notes.measure(runs);
    notes.compare(samples, name);
    notes.header("run", "triples", "seconds in supersteps");
    for (Map.Entry<String, Sample> run : samples.entrySet()) {
      notes.row(run.getKey(), run.getValue().count("triples"), run.getValue().superstepSeconds());
    }
  }

  void edgeMessages() throws IOException, InterruptedException {
    notes.header("graph", "rounds", "refinement, s", "message per edge, s", "times as fast");
    for (Path file : List.of(lab.real("museum-npg.nt"), lab.generated(triples))) {
      Path graph = lab.loaded(file);
      String name = String.valueOf(file.getFileName());
      Sample ours =
          requireNonNull(
              notes.measure(Map.of(name, lab.epitome("", "summarize --kind fb", graph))).get(name));
      long rounds = ours.count("rounds") + 1; // The last one finds that nothing splits.
      lab.java(EdgeMessageRun.class, graph, rounds).once();
      String[] printed = lab.printed().split(" ", 2);
      if (Long.parseLong(printed[1]) != ours.count("blocks")) {
        throw new IOException("the baseline found " + printed[1] + " blocks in " + name);
      }
      double theirs = Double.parseDouble(printed[0]);
      notes.row(name, rounds, ours.phase("refine"), theirs, theirs / ours.phase("refine"));
    }
  }
}
