package org.epitome.coordinator.ingest;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.epitome.compute.bsp.KryoCodec;
import org.epitome.io.InputException;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.rdf.problem.ProblemSink;
import org.epitome.io.storage.Location;

/**
 * Reads the mappers' notes in the order of the input, so that lines get their true numbers and the
 * error that ends a run is the first one.
 */
final class NoteReader {
  private final ProblemSink problems;
  private final Map<String, String> prefixes = new TreeMap<>();
  private long linesBefore;
  private boolean foundRdf;

  NoteReader(ProblemSink problems) {
    this.problems = problems;
  }

  /** Reads the next mapper's file, and throws the error that ended that mapper, if one did. */
  void read(Location file) throws IOException {
    try (DataInputStream in = new DataInputStream(new BufferedInputStream(file.open()))) {
      for (Object note = KryoCodec.read(in);
          !(note instanceof Note.Done);
          note = KryoCodec.read(in)) {
        take((Note) note);
      }
    }
  }

  private void take(Note note) throws IOException {
    if (note instanceof Note.Begun begun) {
      linesBefore = begun.startOfFile() ? 0 : linesBefore;
    } else if (note instanceof Note.Warned warned) {
      problems.warned(warned.kind(), warned.count(), warned.first().after(linesBefore));
    } else if (note instanceof Note.Rejected rejected) {
      problems.rejected(rejected.problem().after(linesBefore));
    } else if (note instanceof Note.PassedOver passed) {
      problems.passedOver(passed.file());
    } else if (note instanceof Note.Counted counted) {
      problems.counted(counted.part());
    } else if (note instanceof Note.Prefix declared) {
      GraphInfo.addPrefix(prefixes, declared.prefix(), declared.iri());
    } else if (note instanceof Note.Ended ended) {
      linesBefore += ended.lines();
      foundRdf |= ended.wasRdf();
    } else if (note instanceof Note.BadLine bad) {
      throw new InputException(bad.problem().after(linesBefore).toString());
    } else if (note instanceof Note.BadFile bad) {
      throw new InputException(bad.message());
    }
  }

  Map<String, String> prefixes() {
    return prefixes;
  }

  boolean foundRdf() {
    return foundRdf;
  }
}
