package org.epitome.api;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.UUID;
import org.epitome.compute.semantic.embedding.Training;
import org.epitome.coordinator.job.Engine;
import org.epitome.coordinator.semantic.EmbeddingJob;
import org.epitome.io.graph.GraphSource;
import org.epitome.io.storage.Location;
import org.epitome.io.vectors.EmbeddingFolder;
import org.jspecify.annotations.Nullable;

/**
 * Learns a vector for each predicate of a graph. The same graph and settings give the same bits,
 * however the run is executed.
 */
public final class Embedder {
  public static final int DEFAULT_DIMENSIONS = 64;
  public static final int DEFAULT_WALKS = 400;

  private static final int MOST_DIMENSIONS = 1024;
  private static final int MOST_WALKS = 100_000;

  private final boolean byWords;
  private final @Nullable String pretrained;
  private long seed;
  private int dimensions = DEFAULT_DIMENSIONS;
  private int walks = DEFAULT_WALKS;

  private Embedder(boolean byWords, @Nullable String pretrained) {
    this.byWords = byWords;
    this.pretrained = pretrained;
  }

  /** RDF2Vec: predicates are similar when random walks through them see similar things. */
  public static Embedder graph() {
    return new Embedder(false, null);
  }

  /** Predicates are similar when their names and labels share words or parts of words. */
  public static Embedder words() {
    return new Embedder(true, null);
  }

  /** Predicates are similar when a word2vec file, text or binary, says that their words are. */
  public static Embedder words(String vectorFile) {
    return new Embedder(true, vectorFile);
  }

  /** Sets what all random choices follow from. The default is 0. */
  public Embedder seed(long value) {
    seed = value;
    return this;
  }

  /** Sets the length of the vectors that are trained. */
  public Embedder dimensions(int count) {
    if (pretrained != null) {
      throw new IllegalArgumentException("pretrained vectors have their own number of dimensions");
    }
    dimensions = inRange("dimensions", count, MOST_DIMENSIONS);
    return this;
  }

  /** Sets how many walks pass through each predicate. More take longer and leave less to chance. */
  public Embedder walks(int count) {
    if (byWords) {
      throw new IllegalArgumentException("walks are for the graph embedding, not for words");
    }
    walks = inRange("walks", count, MOST_WALKS);
    return this;
  }

  private static int inRange(String what, int count, int most) {
    if (count < 1 || count > most) {
      throw new IllegalArgumentException(
          "the number of " + what + " must be from 1 to " + most + ", not " + count);
    }
    return count;
  }

  public Embedding run(Input input) throws EpitomeException {
    return run(input, Execution.embedded());
  }

  /** Writes nothing. Working files go to this machine's temporary folder, so not for a cluster. */
  public Embedding run(Input input, Execution execution) throws EpitomeException {
    Path unused = Path.of(System.getProperty("java.io.tmpdir"), "epitome-" + UUID.randomUUID());
    return new Embedding(
        Runs.run(
            input,
            Output.to(unused),
            EmbeddingFolder.KIND,
            execution,
            (engine, source, staged) -> embed(engine, source, staged.scratch())));
  }

  /** Also stores the vectors, for {@code epitome query --embeddings}. */
  public Embedding run(Input input, Output output, Execution execution) throws EpitomeException {
    return new Embedding(
        Runs.run(
            input,
            output,
            EmbeddingFolder.KIND,
            execution,
            (engine, source, staged) -> {
              EmbeddingFolder result = embed(engine, source, staged.scratch());
              result.write(staged.content());
              staged.commit();
              return result;
            }));
  }

  private EmbeddingFolder embed(Engine engine, GraphSource source, Location scratch)
      throws IOException {
    EmbeddingJob job =
        new EmbeddingJob(engine, source, scratch, new Training(seed, dimensions, walks));
    if (!byWords) {
      return job.byWalks();
    }
    return job.byWords(
        pretrained == null ? Optional.empty() : Optional.of(engine.storage().locate(pretrained)));
  }
}
