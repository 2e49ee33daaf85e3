package org.epitome.compute.quotients.refinement;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.Colouring;
import org.epitome.compute.quotients.roles.NodeRoles;
import org.epitome.compute.quotients.roles.PropertyRoles;
import org.epitome.compute.quotients.roles.TypeMap;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.Hash128;
import org.epitome.io.term.Hashes;

/**
 * Sets up round 0, in which all data nodes share a block. {@link IncomingEdges.Send} comes before.
 */
public record StartRefinement(RefinementRule rule, TypeMap types) implements Step {
  private static final Hash128 FIRST_BLOCK = Hash128.of("round 0");
  private static final Hash128 LITERALS = Hash128.of("literals in round 0");

  @Override
  public void compute(ShardVertex vertex) {
    Shard shard = vertex.shard();
    boolean[] deciding = rule.deciding(vertex.get(PropertyRoles.class));
    List<DirectedEdges> sides = new ArrayList<>();
    for (EdgeDirection direction : rule.directions()) {
      sides.add(
          direction == EdgeDirection.OUTGOING
              ? new DirectedEdges(direction, shard.edges(), shard.mirrors())
              : IncomingEdges.receive(vertex, deciding));
    }
    colour(vertex, sides);

    BitSet open = new BitSet();
    open.set(0, shard.nodeCount());
    open.andNot(vertex.get(NodeRoles.class).schema());
    Signer bisimulation = rule.bisimulation();
    Signing signing =
        bisimulation == null
            ? new UserSigning(shard.nodeCount(), types)
            : new BisimulationSigning(bisimulation);
    vertex.put(
        new Refinement(
            signing, sides, deciding, new Frontier(sides, deciding), open, new HashTotals()));
  }

  /** A mirror begins in the first block unless its shard knows or hears otherwise. */
  private void colour(ShardVertex vertex, List<DirectedEdges> sides) {
    NodeRoles roles = vertex.get(NodeRoles.class);
    BitSet schema = roles.schema();
    int slots = sides.get(sides.size() - 1).mirrors().slotCount();
    Hashes colours = new Hashes(slots);
    roles.colour(colours);
    for (int slot = schema.nextClearBit(0); slot < slots; slot = schema.nextClearBit(slot + 1)) {
      colours.set(slot, FIRST_BLOCK.high(), FIRST_BLOCK.low());
    }
    BitSet literals = rule.finer() ? roles.literals(vertex.shard().nodes()) : new BitSet();
    literals.stream().forEach(node -> colours.set(node, LITERALS.high(), LITERALS.low()));
    for (DirectedEdges side : sides) {
      side.publish(vertex, side.direction() == EdgeDirection.OUTGOING ? literals : schema, colours);
    }
    vertex.put(new Colouring(colours));
  }
}
