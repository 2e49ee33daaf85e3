package org.epitome.api;

import java.util.OptionalInt;
import org.epitome.io.graph.StoredGraph;

/** Stores a graph in encoded form, which any later run takes as its input without parsing. */
public final class Loader {
  private static final int MOST_SHARDS = 20_000;

  private OptionalInt shards = OptionalInt.empty();

  private Loader() {}

  public static Loader create() {
    return new Loader();
  }

  /** Sets the number of shards, which is the most threads that a later run can keep busy. */
  public Loader shards(int count) {
    if (count < 1 || count > MOST_SHARDS) {
      throw new IllegalArgumentException(
          "the number of shards must be from 1 to " + MOST_SHARDS + ", not " + count);
    }
    shards = OptionalInt.of(count);
    return this;
  }

  public LoadedGraph run(Input input, Output output) throws EpitomeException {
    return run(input, output, Execution.embedded());
  }

  public LoadedGraph run(Input input, Output output, Execution execution) throws EpitomeException {
    return new LoadedGraph(
        Runs.store(
            input,
            output,
            StoredGraph.KIND,
            execution,
            (engine, source, staged) ->
                engine.load(source, shards, staged.content(), staged.scratch()),
            StoredGraph::open));
  }
}
