package org.epitome.compute.quotients.cliques;

import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.Colouring;
import org.epitome.compute.quotients.roles.HashSetSum;
import org.epitome.compute.quotients.roles.NodeRoles;
import org.epitome.compute.quotients.roles.PropertyRoles;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.Hasher;
import org.epitome.io.term.Hashes;

/**
 * Names the blocks of typed data nodes by their sets of types.
 *
 * @param untypedToo whether the untyped ones get the name of the empty set
 * @param hierarchy what each type counts as
 */
public record ColourByTypes(boolean untypedToo, TypeMap hierarchy) implements Step.Quiet {
  private static final long TYPES = 3;

  @Override
  public void compute(ShardVertex vertex) {
    Shard shard = vertex.shard();
    PropertyRoles properties = vertex.get(PropertyRoles.class);
    NodeRoles nodes = vertex.get(NodeRoles.class);
    Hashes colours = vertex.get(Colouring.class).colours();
    Adjacency edges = shard.edges();
    HashSetSum types = new HashSetSum();
    Hasher hasher = new Hasher();
    for (int node = 0; node < shard.nodeCount(); node++) {
      if (nodes.isSchema(node)) {
        continue;
      }
      types.clear();
      boolean typed = false;
      for (int edge = edges.start(node); edge < edges.end(node); edge++) {
        if (properties.isDecidingType(edges.property(edge))) {
          typed = true;
          hierarchy.addTo(types, colours.high(edges.target(edge)), colours.low(edges.target(edge)));
        }
      }
      if (typed || untypedToo) {
        colours.set(node, hasher.start().add(TYPES, 0).add(types.high(), types.low()).finish());
      }
    }
  }
}
