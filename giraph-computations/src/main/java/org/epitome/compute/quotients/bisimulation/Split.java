package org.epitome.compute.quotients.bisimulation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.Colouring;
import org.epitome.io.term.Hashes;

/** The third superstep of a round: renames the parts that split off and wakes their neighbours. */
public record Split() implements Step {
  @Override
  public void compute(ShardVertex vertex) {
    Refinement state = vertex.get(Refinement.class);
    Hashes colours = vertex.get(Colouring.class).colours();
    Sign.Signed signed = vertex.take(Sign.Signed.class);
    Sums parts = signed.parts();
    long[] partSizes = parts.answers(vertex, Channel.PARTS);
    long[] blockSizes = signed.blocks().answers(vertex, Channel.LEAVING);

    boolean[] keepsName = new boolean[parts.size()];
    Outbox[] joining = vertex.outboxes(Channel.JOINING);
    for (int part = 0; part < keepsName.length; part++) {
      int block = signed.blockOfPart()[part];
      keepsName[part] =
          blockSizes[block] != Weigh.NAME_TAKEN && 2 * partSizes[part] > blockSizes[block];
      if (partSizes[part] > 1) {
        Hashes names = keepsName[part] ? signed.blocks().keys() : parts.keys();
        int name = keepsName[part] ? block : part;
        joining[vertex.ownerOf(names.high(name))].putHash(names, name).putLong(parts.get(part));
      }
    }

    IntArrayList renamed = new IntArrayList();
    for (int i = 0; i < signed.nodes().length; i++) {
      int node = signed.nodes()[i];
      int part = signed.partOfNode()[i];
      if (partSizes[part] == 1) {
        state.open().clear(node);
      }
      if (!keepsName[part]) {
        colours.set(node, parts.keys(), part);
        renamed.add(node);
        state.waker().changed(node);
      }
    }
    for (Side side : state.sides()) {

      side.publish(vertex, renamed, colours);
    }
  }
}
