package org.epitome.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.graph.GraphLoader;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.OutputKind;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.TermSlice;

/** An N-Triples file that Epitome wrote a graph to: plain triples, in the order of their hashes. */
public final class TripleFile {
  private static final int BYTES_CHECKED = 1 << 20;

  /**
   * What such a file may replace. N-Triples has no place for a marker that line tools would not
   * trip over, so it is known by its order, which no other program produces.
   */
  public static final OutputKind KIND =
      existing -> !existing.isFolder() && isInOrder(existing) ? null : "Epitome did not write it";

  private TripleFile() {}

  /** Reads such a file, whose terms are canonical already. Blank nodes keep their labels. */
  public static FlatGraph read(Location file) throws IOException {
    GraphLoader loader = new GraphLoader(1, read -> {});
    TripleSink sink = loader.sinks().get(0);
    TermSlice subject = new TermSlice();
    TermSlice property = new TermSlice();
    TermSlice object = new TermSlice();
    try (BufferedReader lines = new BufferedReader(new InputStreamReader(file.open(), UTF_8))) {
      for (String line; (line = lines.readLine()) != null; ) {
        int first = line.indexOf(' ');
        int second = line.indexOf(' ', first + 1);
        sink.triple(
            subject.set(line.substring(0, first)),
            property.set(line.substring(first + 1, second)),
            object.set(line.substring(second + 1, line.length() - " .".length())));
      }
    }
    return loader.finish();
  }

  private static boolean isInOrder(Location file) throws IOException {
    List<String> lines;
    try (InputStream in = file.open()) {
      lines = new String(in.readNBytes(BYTES_CHECKED), UTF_8).lines().toList();
    }
    boolean cut = file.size() > BYTES_CHECKED;
    String previous = "";
    for (String line : lines.subList(0, lines.size() - (cut ? 1 : 0))) {
      String[] terms = line.replaceFirst(" \\.$", "").split(" ", 3);
      if (terms.length < 3 || !terms[1].startsWith("<") || !line.endsWith(" .")) {
        return false;
      }
      String key = Stream.of(terms).map(t -> Hash128.of(t).hex()).collect(Collectors.joining());
      if (key.compareTo(previous) <= 0) {
        return false;
      }
      previous = key;
    }
    return !(cut && previous.isEmpty());
  }
}
