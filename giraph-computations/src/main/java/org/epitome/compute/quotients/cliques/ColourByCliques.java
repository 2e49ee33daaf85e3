package org.epitome.compute.quotients.cliques;

import java.util.BitSet;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.Colouring;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.Hashes;

/** Names the blocks of the nodes that {@link CliqueSteps} saw, given the whole graph's cliques. */
public record ColourByCliques(Cliques cliques, boolean weak) implements Step.Quiet {
  private static final long CLIQUES = 1;
  private static final long GENERIC_ONLY = 2;

  @Override
  public void compute(ShardVertex vertex) {
    Incidence incidence = vertex.take(Incidence.class);
    Hashes names = cliques.names(vertex.shard().properties().hashes());
    Hashes colours = vertex.get(Colouring.class).colours();
    Hasher hasher = new Hasher();
    BitSet members = incidence.members();
    for (int node = members.nextSetBit(0); node >= 0; node = members.nextSetBit(node + 1)) {
      int source = incidence.sources()[node];
      int target = incidence.targets()[node];
      if (source < 0 && target < 0) {
        Hashes generic = incidence.generic();
        boolean any = generic.size() > 0;
        hasher.start().add(GENERIC_ONLY, 0);
        hasher.add(any ? generic.high(node) : 0, any ? generic.low(node) : 0);
      } else {
        hasher.start().add(CLIQUES, 0);
        if (source >= 0) {
          hasher.add(names, source);
        }
        // In a weak summary both are the same clique.
        if (target >= 0 && !(weak && source >= 0)) {
          hasher.add(names, target);
        }
      }
      colours.set(node, hasher.finish());
    }
  }
}
