package org.epitome.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.epitome.io.InputException;
import org.epitome.io.graph.StoredGraph;
import org.epitome.io.storage.LocalLocation;
import org.epitome.io.storage.StagedOutput;
import org.epitome.io.vectors.PredicateVectors;
import org.epitome.query.graph.Data;
import org.epitome.query.synonyms.Similarity;
import org.jspecify.annotations.Nullable;

/** When a {@link QueryRoute} takes two predicates for synonyms. */
public final class Synonymy {
  private interface Source {
    Embedding of(Data data, HadoopSettings hadoop) throws IOException, EpitomeException;
  }

  private final Source source;
  private double threshold = Embedding.DEFAULT_THRESHOLD;

  private Synonymy(Source source) {
    this.source = source;
  }

  /** Trains on the querier's graph, once, when a query first needs it. */
  public static Synonymy trained(Embedder embedder) {
    return new Synonymy((data, hadoop) -> train(embedder, data, hadoop));
  }

  /** The vectors may be those of another graph with the same vocabulary. */
  public static Synonymy of(Embedding embedding) {
    return new Synonymy((data, hadoop) -> embedding);
  }

  /** Likewise, for stored vectors, which are read when a query first needs them. */
  public static Synonymy stored(String folder) {
    return new Synonymy((data, hadoop) -> Embedding.open(folder, hadoop));
  }

  /** Sets the cosine that synonyms must exceed. */
  public Synonymy threshold(double cosine) {
    if (!(cosine >= -1 && cosine <= 1)) {
      throw new IllegalArgumentException("the threshold must be from -1 to 1, not " + cosine);
    }
    threshold = cosine;
    return this;
  }

  /** The graph reaches the job encoded, so that it is parsed only once. */
  private static Embedding train(Embedder embedder, Data data, HadoopSettings hadoop)
      throws IOException, EpitomeException {
    int threads = Runtime.getRuntime().availableProcessors();
    Path unused = Path.of(System.getProperty("java.io.tmpdir"), "epitome-" + UUID.randomUUID());
    try (StagedOutput temporary =
        StagedOutput.begin(new LocalLocation(unused), StoredGraph.KIND, false, List.of())) {
      StoredGraph.write(data.graph().flat().split(threads, threads), temporary.content(), threads);
      return embedder.run(Input.of(temporary.content().address()), Execution.embedded(hadoop));
    }
  }

  /** For one querier, which keeps the vectors. */
  Similarity open(HadoopSettings hadoop, Consumer<String> warnings) {
    return new Similarity(
        new Similarity.Source() {
          private @Nullable Embedding embedding;

          @Override
          public PredicateVectors vectorsOf(Data data) throws IOException {
            if (embedding == null) {
              try {
                embedding = source.of(data, hadoop);
              } catch (EpitomeException e) {
                throw new InputException(String.valueOf(e.getMessage()), e);
              }
              embedding.warnings().forEach(warnings);
            }
            return embedding.vectors();
          }
        },
        threshold);
  }
}
