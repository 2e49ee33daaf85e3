package org.epitome.compute.quotients.refinement;

import java.util.BitSet;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.Colouring;
import org.epitome.io.term.Hashes;

/** The third superstep of a round: renames the parts that split off and wakes their neighbours. */
public record SplitBlocks() implements Step {
  @Override
  public void compute(ShardVertex vertex) {
    Refinement state = vertex.get(Refinement.class);
    Hashes colours = vertex.get(Colouring.class).colours();
    SignNodes.Signed signed = vertex.take(SignNodes.Signed.class);
    HashTotals parts = signed.parts();
    long[] partSizes = parts.answers(vertex, RoundChannel.PARTS);
    long[] blockSizes = signed.blocks().answers(vertex, RoundChannel.LEAVING);

    boolean[] keepsName = new boolean[parts.size()];
    Outbox[] joining = vertex.outboxes(RoundChannel.JOINING);
    for (int part = 0; part < keepsName.length; part++) {
      int block = signed.blockOfPart()[part];
      keepsName[part] =
          blockSizes[block] != CountParts.NAME_TAKEN && 2 * partSizes[part] > blockSizes[block];
      if (partSizes[part] > 1) {
        Hashes names = keepsName[part] ? signed.blocks().keys() : parts.keys();
        int name = keepsName[part] ? block : part;
        joining[vertex.ownerOf(names.high(name))].putHash(names, name).putLong(parts.get(part));
      }
    }

    BitSet renamed = new BitSet();
    for (int i = 0; i < signed.nodes().length; i++) {
      int node = signed.nodes()[i];
      int part = signed.partOfNode()[i];
      if (partSizes[part] == 1) {
        state.open().clear(node);
      }
      if (!keepsName[part]) {
        colours.set(node, parts.keys(), part);
        renamed.set(node);
        state.frontier().changed(node);
      }
    }
    for (DirectedEdges side : state.sides()) {

      side.publish(vertex, renamed, colours);
    }
  }
}
