package org.epitome.api;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.epitome.io.graph.FlatGraph;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.manifest.GraphListing;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.Location;
import org.epitome.io.storage.StagedOutput;
import org.epitome.query.dataset.InputDataset;
import org.jspecify.annotations.Nullable;

/**
 * The summary that a server holds open.
 *
 * @param temporary has it if it was computed. It is never committed, and so goes at the latest with
 *     the JVM.
 */
record ServedSummary(Summary summary, @Nullable StagedOutput temporary) implements AutoCloseable {
  /** Summarizes the encoded graph, so that the input is parsed once and may be a pipe. */
  static ServedSummary compute(Summarizer summarizer, InputDataset dataset, HadoopSettings hadoop)
      throws IOException, EpitomeException {
    FlatGraph graph = dataset.data().graph().flat();
    int threads = Runtime.getRuntime().availableProcessors();
    Path unused = Path.of(System.getProperty("java.io.tmpdir"), "epitome-" + UUID.randomUUID());
    StagedOutput temporary =
        StagedOutput.begin(new LocalLocation(unused), StoredGraph.KIND, false, List.of());
    try {
      GraphSource source = dataset.source();
      Location stored = source.stored().map(StoredGraph::folder).orElse(temporary.content());
      if (source.stored().isEmpty()) {
        StoredGraph.write(graph.split(threads, threads), stored, threads);
        Optional<GraphListing> graphs = GraphListing.of(source.findings());
        if (graphs.isPresent()) {
          graphs.get().write(stored);
        }
      }
      Summary summary =
          summarizer.run(
              Input.of(stored.address()),
              Output.to(temporary.scratch().child("summary").address()),
              Execution.embedded(hadoop));
      temporary.content().delete();
      return new ServedSummary(summary, temporary);
    } catch (IOException | EpitomeException | RuntimeException | Error e) {
      temporary.close();
      throw e;
    }
  }

  @Override
  public void close() {
    try {
      if (temporary != null) {
        temporary.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
