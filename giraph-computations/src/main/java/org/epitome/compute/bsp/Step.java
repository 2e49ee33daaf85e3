package org.epitome.compute.bsp;

import java.io.IOException;
import java.util.List;

/**
 * A vertex program: what one shard does in one superstep. It travels by Kryo, so it is a record and
 * never a lambda; all shards of a worker share one copy, so it does not change its own fields.
 */
public interface Step {
  void compute(ShardVertex vertex) throws IOException;

  /**
   * A step that neither sends nor reports anything, and so shares a superstep with the step that
   * follows it.
   */
  interface Quiet extends Step {}

  /** Several steps in one superstep. What one sends arrives in the next superstep as ever. */
  static Step of(Step... steps) {
    return new Together(List.of(steps));
  }

  /** See {@link #of}. */
  record Together(List<Step> steps) implements Step {
    @Override
    public void compute(ShardVertex vertex) throws IOException {
      for (Step step : steps) {
        step.compute(vertex);
      }
    }
  }

  /** The first step of every job: each shard is read by the worker that owns it. */
  record Load() implements Step {
    @Override
    public void compute(ShardVertex vertex) throws IOException {
      vertex.setShard(vertex.host().graph().shard(vertex.index()));
    }
  }
}
