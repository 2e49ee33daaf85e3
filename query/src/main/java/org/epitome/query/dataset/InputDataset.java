package org.epitome.query.dataset;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.epitome.io.InputException;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.graph.GraphLoader;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.ReadListener;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.rdf.files.RdfFile;
import org.epitome.query.graph.Data;
import org.jspecify.annotations.Nullable;

/**
 * An input as a default graph and named graphs, both read on need. Queries without GRAPH or FROM
 * pay nothing for names, so if one of those comes first, files are read again for a later one with
 * them. Safe for many threads.
 */
public final class InputDataset {
  private final GraphSource source;
  private final boolean isStandard;
  private final Consumer<String> warnings;
  private final int threads = Runtime.getRuntime().availableProcessors();
  private final Data data;
  private final QuadSource named;

  private volatile boolean wantsNames;
  private @Nullable List<QuadLog> logs;

  /** The triples of the named graphs, where those are not in the default graph. */
  private @Nullable FlatGraph apart;

  private @Nullable Quads quads;

  /**
   * Reads nothing yet.
   *
   * @param isStandard whether the default graph has only the triples outside named graphs
   * @param warnings hears what reading found
   */
  public InputDataset(GraphSource source, boolean isStandard, Consumer<String> warnings)
      throws IOException {
    this.source = source;
    this.isStandard = isStandard;
    this.warnings = warnings;
    data = Data.lazy(this::read, source.stored().map(StoredGraph::info));
    wantsNames = isStandard || source.files().stream().anyMatch(RdfFile::isStream);
    named =
        source.graphs().isEmpty()
            ? asking -> quads()
            : QuadSource.lacking(source.graphs().get(0).lacksNames());
    if (isStandard && !source.graphs().isEmpty()) {
      named.quads("--standard-dataset");
    }
  }

  public GraphSource source() {
    return source;
  }

  /** The default graph. */
  public Data data() {
    return data;
  }

  public QuadSource named() {
    return named;
  }

  private synchronized FlatGraph read() throws IOException {
    FlatGraph graph = wantsNames ? readWithNames() : source.read(threads, ReadListener.NONE);
    source.warnings().forEach(warnings);
    return graph;
  }

  private FlatGraph readWithNames() throws IOException {
    GraphLoader ofNamed = isStandard ? new GraphLoader(threads, read -> {}) : null;
    List<QuadLog> begun = new ArrayList<>();
    FlatGraph graph =
        source.read(
            threads,
            ReadListener.NONE,
            sink -> {
              QuadLog log =
                  new QuadLog(sink, ofNamed == null ? sink : ofNamed.sinks().get(begun.size()));
              begun.add(log);
              return log;
            });
    apart = ofNamed == null ? null : ofNamed.finish();
    logs = begun;
    return graph;
  }

  private Quads quads() throws IOException {
    wantsNames = true;
    FlatGraph graph = data.graph().flat(); // Outside our lock, which it takes inside its own.
    synchronized (this) {
      if (quads == null) {
        if (logs == null && !source.findings().graphs().hasNamedGraphs()) {
          logs = List.of();
        } else if (logs == null && !readWithNames().fingerprint().equals(graph.fingerprint())) {
          logs = null;
          throw new InputException("the input has changed since it was first read");
        }
        List<QuadLog> read = requireNonNull(logs);
        logs = null; // A failure leaves them half empty.
        quads = new Quads(apart == null ? data : Data.of(apart), read);
      }
      return quads;
    }
  }
}
