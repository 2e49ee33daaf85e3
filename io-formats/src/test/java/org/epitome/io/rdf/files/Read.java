package org.epitome.io.rdf.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.epitome.io.rdf.ReadOptions;
import org.epitome.io.rdf.RemoteContexts;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.rdf.problem.Findings;
import org.epitome.io.rdf.problem.Problem;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.Storage;

/** What came of reading some files. */
public record Read(List<String> triples, Findings findings, List<Problem> rejected) {
  public static final ReadOptions STRICT =
      new ReadOptions(
          ReadOptions.DEFAULT_BASE, false, null, UTF_8, true, false, RemoteContexts.NONE);
  static final ReadOptions SKIPPING =
      new ReadOptions(
          ReadOptions.DEFAULT_BASE, false, null, UTF_8, false, true, RemoteContexts.NONE);

  private static final int SMALL_CHUNKS = 256;

  static Read of(Path input) throws IOException {
    return of(ReadOptions.DEFAULT, input);
  }

  static Read of(ReadOptions options, Path... inputs) throws IOException {
    return of(options, 3, Arrays.stream(inputs).map(Path::toString).toList());
  }

  /** Reads in small chunks. The triples are sorted, repeats kept. */
  static Read of(ReadOptions options, int threads, List<String> names) throws IOException {
    List<String> triples = Collections.synchronizedList(new ArrayList<>());
    TripleSink sink = (s, p, o) -> triples.add(s + " " + p + " " + o);
    Path table = Files.createTempFile("rejected", ".tsv");
    try {
      Findings findings = new Findings();
      findings.writeRejectedTo(new LocalLocation(table));
      try (findings) {
        List<RdfFile> files =
            InputNames.files(InputNames.locate(names, Storage.standard()), findings);
        new RdfReader(options, findings, SMALL_CHUNKS)
            .readAll(files, Collections.nCopies(threads, sink));
      }
      return new Read(
          triples.stream().sorted().toList(),
          findings,
          Files.readAllLines(table).stream().skip(1).map(Read::problem).toList());
    } finally {
      Files.delete(table);
    }
  }

  private static Problem problem(String row) {
    String[] cells = row.split("\t", -1);
    return new Problem(
        cells[0].translateEscapes(),
        Long.parseLong("0" + cells[1]),
        Long.parseLong("0" + cells[2]),
        cells[3].translateEscapes(),
        cells[4].translateEscapes());
  }

  String messages() {
    return String.join("\n", findings.messages(null));
  }

  long count(String field) {
    return findings.toJson().get(field).getAsLong();
  }
}
