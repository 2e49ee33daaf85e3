package org.epitome.query.graph;

import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.epitome.io.InputException;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.graph.GraphInfo;
import org.epitome.io.term.Hash128;
import org.jspecify.annotations.Nullable;

/** The graph that a query is about, read when it is first needed. There may be none. */
public final class Data {
  /** Reads the graph. */
  public interface Reader {
    FlatGraph read() throws IOException;
  }

  private static final long FEW_TRIPLES = 1000;
  private static final int READS_PER_TRIPLE = 3;

  private final @Nullable Reader reader;
  private final @Nullable GraphInfo manifest;
  private volatile @Nullable IndexedGraph graph;

  private Data(@Nullable Reader reader, @Nullable GraphInfo manifest) {
    this.reader = reader;
    this.manifest = manifest;
  }

  /** For a command that was given no input. */
  public static Data none() {
    return new Data(null, null);
  }

  public static Data of(FlatGraph graph) {
    Data data = new Data(() -> graph, null);
    data.graph = new IndexedGraph(graph);
    return data;
  }

  /** With the manifest of a stored graph, the fingerprint and prefixes need no reading. */
  public static Data lazy(Reader reader, Optional<GraphInfo> manifest) {
    return new Data(reader, manifest.orElse(null));
  }

  public boolean isGiven() {
    return reader != null;
  }

  public boolean isRead() {
    return graph != null;
  }

  /** Whether no way of answering from it takes a time worth weighing. */
  public boolean isSmall() throws IOException {
    return triples() <= FEW_TRIPLES;
  }

  /** What reading and indexing it would still take, in triples read in memory. */
  public double readingCost() throws IOException {
    long triples = triples();
    return isRead() ? 0 : (double) triples * READS_PER_TRIPLE;
  }

  private long triples() throws IOException {
    return manifest == null ? graph().tripleCount() : manifest.triples();
  }

  public IndexedGraph graph() throws IOException {
    IndexedGraph read = graph;
    return read == null ? readOnce() : read;
  }

  private synchronized IndexedGraph readOnce() throws IOException {
    if (graph == null) {
      if (reader == null) {
        throw new InputException("this cannot be answered without the data: give it as INPUT");
      }
      graph = new IndexedGraph(reader.read());
    }
    return graph;
  }

  public Hash128 fingerprint() throws IOException {
    return manifest == null ? graph().flat().fingerprint() : manifest.fingerprint();
  }

  public Map<String, String> prefixes() throws IOException {
    return manifest == null ? graph().flat().prefixes() : manifest.prefixes();
  }
}
