package org.epitome.cli;

import java.util.List;
import org.epitome.api.Embedder;
import org.epitome.api.Embedding;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** How predicates are embedded, and when they count as similar. */
final class EmbeddingOptions {
  /** The options that choose an embedding, which is all but the threshold. */
  static final List<String> TRAINING =
      List.of("--embedding", "--vectors", "--seed", "--dimensions", "--walks");

  private enum Model {
    GRAPH,
    WORDS
  }

  @Option(
      names = "--embedding",
      paramLabel = "MODEL",
      description = "graph (default): by random walks, as in RDF2Vec. words: by names and labels.")
  private @Nullable Model model;

  @Option(
      names = "--vectors",
      paramLabel = "FILE",
      description = "Pretrained word vectors, in word2vec text or binary form. Implies words.")
  private @Nullable String vectors;

  @Option(
      names = "--threshold",
      paramLabel = "COSINE",
      description = "Predicates are similar above this cosine (default: ${DEFAULT-VALUE}).")
  private double threshold = Embedding.DEFAULT_THRESHOLD;

  @Option(names = "--seed", paramLabel = "N", description = "Fixes the training (default: 0).")
  private long seed;

  @Option(
      names = "--dimensions",
      paramLabel = "N",
      description = "The length of a vector (default: " + Embedder.DEFAULT_DIMENSIONS + ").")
  private @Nullable Integer dimensions;

  @Option(
      names = "--walks",
      paramLabel = "N",
      description = "Walks through each predicate (default: " + Embedder.DEFAULT_WALKS + ").")
  private @Nullable Integer walks;

  /** Throws {@link IllegalArgumentException} for options that do not go together. */
  Embedder toEmbedder() {
    if (vectors != null && model == Model.GRAPH) {
      throw new IllegalArgumentException("--vectors is for --embedding words, not graph");
    }
    Embedder embedder =
        vectors != null
            ? Embedder.words(vectors)
            : model == Model.WORDS ? Embedder.words() : Embedder.graph();
    if (dimensions != null) {
      embedder.dimensions(dimensions);
    }
    if (walks != null) {
      embedder.walks(walks);
    }
    return embedder.seed(seed);
  }

  double threshold() {
    if (!(threshold >= -1 && threshold <= 1)) {
      throw new IllegalArgumentException("the threshold must be from -1 to 1, not " + threshold);
    }
    return threshold;
  }
}
