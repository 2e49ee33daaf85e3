package org.epitome.bench.suite;

import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epitome.io.storage.LocalLocation;

/**
 * Holds an update and a summary of the stored graph against a summary from N-Triples. The generated
 * file is the new release. The old one lacks one of its lines in 2,000, and has as many others.
 */
record Rereleases(Lab lab, Notebook notes, long triples) {
  private static final int LINES_PER_ADDITION = 2000;
  private static final String HEAP = "12g";
  private static final String FROM_TEXT = "summarize from N-Triples";
  private static final String UPDATE = "update";
  private static final String STORED = "summarize the stored graph";

  void run() throws IOException, InterruptedException {
    Path text = lab.generated(triples);
    Path added = lab.scratch().resolve("added" + triples + ".nt");
    Path removed = lab.scratch().resolve("removed" + triples + ".nt");
    Path old = lab.scratch().resolve("old" + triples);
    Path updated = lab.scratch().resolve("updated" + triples);
    if (!Files.exists(old)) {
      sample(text, added, removed);
      lab.storing(HEAP, "load", old, text).once();
      lab.storing(HEAP, "update --overwrite", old, old, "--add", removed, "--remove", added).once();
    }
    Lab.Run update = lab.storing(HEAP, UPDATE, updated, old, "--add", added, "--remove", removed);
    Map<String, Lab.Run> runs = new LinkedHashMap<>();
    runs.put(FROM_TEXT, lab.epitome(HEAP, "summarize", text));
    runs.put(
        UPDATE,
        () -> {
          new LocalLocation(updated).delete();
          return update.once();
        });
    runs.put(STORED, lab.epitome(HEAP, "summarize", updated));
    Map<String, Sample> samples = notes.measure(runs);
    notes.compare(samples, FROM_TEXT);

    Sample fromText = requireNonNull(samples.get(FROM_TEXT));
    Sample stored = requireNonNull(samples.get(STORED));
    for (String field : List.of("fingerprint", "triples", "nodes", "summaryTriples", "blocks")) {
      if (!fromText.stats().get(field).equals(stored.stats().get(field))) {
        throw new IOException("the summary of the updated graph differs in " + field);
      }
    }
    double both = requireNonNull(samples.get(UPDATE)).seconds() + stored.seconds();
    notes.row("the last two together", both, both / fromText.seconds(), "", "", "");
  }

  private static void sample(Path text, Path added, Path removed) throws IOException {
    try (BufferedReader in = Files.newBufferedReader(text);
        Writer additions = Files.newBufferedWriter(added);
        Writer removals = Files.newBufferedWriter(removed)) {
      long number = 0;
      for (String line; (line = in.readLine()) != null; number++) {
        if (number % LINES_PER_ADDITION == 0) {
          additions.write(line + "\n");
        } else if (number % LINES_PER_ADDITION == LINES_PER_ADDITION / 2) {
          String[] terms = line.split(" ", 3);
          removals.write(terms[0] + " " + terms[1] + " \"withdrawn " + number + "\" .\n");
        }
      }
    }
  }
}
