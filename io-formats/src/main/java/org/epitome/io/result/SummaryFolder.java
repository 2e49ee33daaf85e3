package org.epitome.io.result;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Arrays;
import java.util.Optional;
import org.epitome.io.InputException;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.graph.GraphLoader;
import org.epitome.io.manifest.GraphListing;
import org.epitome.io.manifest.Manifest;
import org.epitome.io.manifest.StoredFolder;
import org.epitome.io.rdf.TripleSink;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.OutputKind;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.Vocabulary;

/** A stored summary, which {@code docs/formats.md} describes. Its tables are read on demand. */
public final class SummaryFolder {
  public static final String SUMMARY = "summary.nt";
  public static final String EXTENTS = "extents.nt";
  public static final String BLOCKS = "blocks.tsv";
  public static final String EDGES = "edges.tsv";

  public static final Manifest<SummaryStats> STATS =
      new Manifest<>("stats.json", "epitome-summary", 1, "summarize", SummaryStats.class);

  /** What a new summary may replace. */
  public static final OutputKind KIND =
      STATS.kind(
          "(summary|extents)\\.nt|(blocks|edges)\\.tsv|report\\.html|profile\\.json"
              + "|profile-(terms|groups|properties|values|subclasses|labels)\\.tsv");

  private final StoredFolder<SummaryStats> folder;

  private SummaryFolder(StoredFolder<SummaryStats> folder) {
    this.folder = folder;
  }

  /** Reads the statistics alone. */
  public static SummaryFolder open(Location folder) throws IOException {
    return new SummaryFolder(STATS.open(folder));
  }

  public SummaryStats stats() {
    return folder.content();
  }

  /** The statistics as they are stored, on one line. */
  public String statsJson() {
    return folder.json().toString();
  }

  /** A file beside the summary's own, such as one of its profile. */
  public Location file(String name) throws IOException {
    return folder.file(name);
  }

  public BlockRow.Cursor blocks() throws IOException {
    return new BlockRow.Cursor(folder);
  }

  public EdgeRow.Cursor edges() throws IOException {
    return new EdgeRow.Cursor(folder);
  }

  public ExtentRow.Cursor extents() throws IOException {
    if (!stats().options().extents()) {
      throw new InputException(this + " has no extents; summarize again with --extents");
    }
    return new ExtentRow.Cursor(folder);
  }

  /** The summary's triples and, if asked for, those that link each block to its nodes. */
  public FlatGraph graph(boolean withExtents) throws IOException {
    GraphLoader loader = new GraphLoader(1, read -> {});
    TripleSink sink = loader.sinks().get(0);
    readTriples(sink);
    if (withExtents) {
      TermSlice subject = new TermSlice();
      TermSlice property = new TermSlice().set(Vocabulary.HAS_EXTENT);
      TermSlice object = new TermSlice();
      try (ExtentRow.Cursor extents = extents()) {
        while (extents.next()) {
          extents.split(subject, object);
          sink.triple(subject, property, object);
        }
      }
    }
    return loader.finish();
  }

  /** The graphs of its input, if that had named ones or was read in part. */
  public Optional<GraphListing> graphs() throws IOException {
    return GraphListing.read(file(STATS.file()).parent());
  }

  /** Passes the summary's triples on without holding them. */
  public void readTriples(TripleSink sink) throws IOException {
    TermSlice subject = new TermSlice();
    TermSlice property = new TermSlice();
    TermSlice object = new TermSlice();
    try (LineReader lines = triples()) {
      while (lines.next()) {
        lines.split(subject, property, object);
        sink.triple(subject, property, object);
      }
    }
  }

  /** Whether a term is a node of the summary. That is found much sooner than its graph is read. */
  public boolean hasNode(String term) throws IOException {
    byte[] first = (term + " ").getBytes(UTF_8);
    byte[] last = (" " + term + " .").getBytes(UTF_8);
    try (LineReader line = triples()) {
      while (line.next()) {
        int from = line.from();
        int to = line.to();
        if (to - from > last.length
            && (Arrays.equals(line.bytes(), from, from + first.length, first, 0, first.length)
                || Arrays.equals(line.bytes(), to - last.length, to, last, 0, last.length))) {
          return true;
        }
      }
    }
    return false;
  }

  private LineReader triples() throws IOException {
    return new LineReader(folder, SUMMARY, stats().summaryTriples());
  }

  /** The error for extents that do not fit the data that the summary is of. */
  public InputException damagedExtents(String reason) {
    return new InputException(folder.location().child(EXTENTS) + ": damaged: " + reason);
  }

  @Override
  public String toString() {
    return folder.location().toString();
  }
}
