package org.epitome.io.graph;

import java.io.IOException;
import java.util.Optional;
import org.epitome.io.InputException;
import org.epitome.io.rdf.files.RdfFile;
import org.epitome.io.storage.Location;
import org.epitome.io.term.Hash128;

/**
 * Tells an input again without opening its files: by the place, size and time of each and the
 * options of reading, and by the fingerprint of each encoded graph. The stamp of several inputs is
 * the sum of theirs.
 */
public final class InputStamp {
  private InputStamp() {}

  /**
   * To be taken before reading, so that a change during a run shows later. There is none for what
   * may differ each time: a pipe, a Jena graph, or files read with contexts from the web.
   */
  public static Optional<Hash128> of(GraphSource source) throws IOException {
    if (source.isInMemory()) {
      return Optional.empty();
    }
    Hash128 sum = new Hash128(0, 0);
    String options = Hash128.of(source.options().toText()).hex();
    for (RdfFile file : source.files()) {
      if (file.isStream() || source.options().contexts().fetches()) {
        return Optional.empty();
      }
      sum = sum.plus(Hash128.of(options + " " + describe(file.location())));
    }
    for (StoredGraph graph : source.graphs()) {
      sum = sum.plus(Hash128.of(graph.info().fingerprint().hex()));
    }
    return Optional.of(sum);
  }

  private static String describe(Location file) throws IOException {
    try {
      return file.size() + " " + file.modified() + " " + file.resolved().address();
    } catch (IOException e) {
      throw InputException.describe(file, e);
    }
  }
}
