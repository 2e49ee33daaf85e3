package org.epitome.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Collectors;
import org.epitome.api.Embedder;
import org.epitome.api.Embedding;
import org.epitome.api.EpitomeException;
import org.epitome.api.Input;
import org.epitome.io.InputException;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.StagedOutput;
import org.epitome.io.storage.Storage;
import org.epitome.io.vectors.EmbeddingFolder;
import org.epitome.io.vectors.PredicateVectors;
import org.epitome.query.synonyms.Similarity;

/** Where {@code query} gets the embedding of its predicates from. */
final class VectorSources {
  private VectorSources() {}

  /** The vectors in a folder. They may be those of another graph with the same vocabulary. */
  static Similarity.Source stored(String folder) {
    return data -> EmbeddingFolder.read(Storage.standard().locate(folder)).vectors();
  }

  /** Trains on the query's graph, which reaches the job encoded so that it is parsed only once. */
  static Similarity.Source trained(Embedder embedder, PrintWriter err) {
    return data -> {
      int threads = Runtime.getRuntime().availableProcessors();
      Path unused = Path.of(System.getProperty("java.io.tmpdir"), "epitome-" + UUID.randomUUID());
      try (StagedOutput temporary =
          StagedOutput.begin(new LocalLocation(unused), StoredGraph.KIND, false, List.of())) {
        StoredGraph.write(
            data.graph().flat().split(threads, threads), temporary.content(), threads);
        Embedding embedding = embedder.run(Input.of(temporary.content().address()));
        ResultTable.warn(embedding.warnings(), err);
        return new PredicateVectors(
            embedding.predicates().stream()
                .collect(Collectors.toMap(iri -> iri, embedding::vector)));
      } catch (EpitomeException e) {
        throw new InputException(String.valueOf(e.getMessage()), e);
      }
    };
  }
}
