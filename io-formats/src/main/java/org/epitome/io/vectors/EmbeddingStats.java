package org.epitome.io.vectors;

import java.util.Optional;
import org.epitome.io.manifest.GraphFigures;
import org.epitome.io.result.Remarks;
import org.epitome.io.result.RunFigures;

/** An embedding's {@code stats.json}, which {@code docs/semantic.md} describes. */
public record EmbeddingStats(
    Model options,
    GraphFigures graph,
    int predicates,
    int dimensions,
    RunFigures run,
    Remarks remarks) {

  /**
   * How it was made.
   *
   * @param embedding {@code graph} or {@code words}
   * @param vectors the name of a file of pretrained vectors
   */
  public record Model(
      String embedding, long seed, Optional<Integer> walks, Optional<String> vectors) {}
}
