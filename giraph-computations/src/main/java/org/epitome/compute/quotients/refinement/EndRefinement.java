package org.epitome.compute.quotients.refinement;

import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.Colouring;

/** Drops all that refinement held but the {@link Colouring}. */
public record EndRefinement() implements Step.Quiet {
  @Override
  public void compute(ShardVertex vertex) {
    vertex.take(Refinement.class);
    vertex.put(
        new Colouring(vertex.get(Colouring.class).colours().range(0, vertex.shard().nodeCount())));
  }
}
