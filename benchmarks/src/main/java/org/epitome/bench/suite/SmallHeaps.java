package org.epitome.bench.suite;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

/**
 * Graphs that outgrow the heap. Sizes and heaps are given for 10 M triples, and scale with them.
 */
record SmallHeaps(Lab lab, Notebook notes, long triples) {
  private static final String AMPLE = "";
  private static final String CLIQUES = "summarize --kind typed-strong";
  private static final int LEAST_MEGABYTES = 96;

  void beyond() throws IOException, InterruptedException {
    fromFile(3 * triples, heap(512));
    fromFile(10 * triples, heap(2048));
    // Its summary takes two and a half times the disk of the file, which is why there is no file.
    String command = "summarize --kind fb --depth 2";
    against(
        "fb --depth 2, " + millions(10 * triples) + " from a pipe",
        heap(2048),
        heap -> lab.piped(heap, command, 10 * triples));
  }

  void billion() throws IOException, InterruptedException {
    String heap = heap(4096);
    Map<String, Lab.Run> runs = new LinkedHashMap<>();
    runs.put(millions(10 * triples) + ", ample", lab.piped(AMPLE, CLIQUES, 10 * triples));
    runs.put(millions(10 * triples) + " in " + heap, lab.piped(heap, CLIQUES, 10 * triples));
    runs.put(millions(100 * triples) + " in " + heap, lab.piped(heap, CLIQUES, 100 * triples));
    compare(runs);
  }

  private void fromFile(long size, String small) throws IOException, InterruptedException {
    Path file = lab.generated(size);
    against("typed-strong, " + millions(size), small, heap -> lab.epitome(heap, CLIQUES, file));
    Files.delete(file);
  }

  private void against(String name, String small, Function<String, Lab.Run> inHeap)
      throws IOException, InterruptedException {
    Map<String, Lab.Run> runs = new LinkedHashMap<>();
    runs.put(name + ", ample", inHeap.apply(AMPLE));
    runs.put(name + " in " + small, inHeap.apply(small));
    compare(runs);
  }

  /** A row for each run, with its time as a ratio to the first. */
  private void compare(Map<String, Lab.Run> runs) throws IOException, InterruptedException {
    Map<String, Long> disk = new HashMap<>();
    runs.replaceAll((name, run) -> watchingTheDisk(run, name, disk));
    Map<String, Sample> samples = notes.measure(runs);
    double unit = samples.values().iterator().next().seconds();
    notes.header("run", "seconds", "ratio", "resident MB", "disk MB", "shards", "triples");
    for (Map.Entry<String, Sample> run : samples.entrySet()) {
      Sample sample = run.getValue();
      notes.row(
          run.getKey(),
          sample.seconds(),
          sample.seconds() / unit,
          sample.peakMegabytes(),
          requireNonNull(disk.get(run.getKey())) >> 20,
          sample.count("shards"),
          sample.count("triples"));
    }
  }

  /** Working files have no names, so only the free space tells of them. The result counts too. */
  private Lab.Run watchingTheDisk(Lab.Run run, String name, Map<String, Long> peaks) {
    return () -> {
      File folder = lab.scratch().toFile();
      long before = folder.getUsableSpace();
      AtomicLong least = new AtomicLong(before);
      Timer timer = new Timer(true);
      timer.schedule(
          new TimerTask() {
            @Override
            public void run() {
              least.accumulateAndGet(folder.getUsableSpace(), Math::min);
            }
          },
          0,
          250);
      try {
        return run.once();
      } finally {
        timer.cancel();
        peaks.merge(name, before - least.get(), Math::max);
      }
    };
  }

  private String heap(long megabytes) {
    return Math.max(LEAST_MEGABYTES, megabytes * triples / 10_000_000) + "m";
  }

  private static String millions(long count) {
    return count / 1_000_000 + " M";
  }
}
