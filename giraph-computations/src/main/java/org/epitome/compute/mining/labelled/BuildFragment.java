package org.epitome.compute.mining.labelled;

import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;

/** Builds the shard's {@link Fragment} of what it was mailed, less what is excluded. */
public record BuildFragment(Exclusions exclusions) implements Step.Quiet {
  public BuildFragment() {
    this(Exclusions.none());
  }

  @Override
  public void compute(ShardVertex vertex) {
    vertex.put(FragmentBuilder.build(vertex, exclusions));
  }
}
