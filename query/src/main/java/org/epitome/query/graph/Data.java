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

  private final @Nullable Reader reader;
  private final @Nullable GraphInfo manifest;
  private @Nullable IndexedGraph graph;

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

  public IndexedGraph graph() throws IOException {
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
