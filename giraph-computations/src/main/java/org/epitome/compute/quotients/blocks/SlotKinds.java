package org.epitome.compute.quotients.blocks;

import org.epitome.compute.bsp.ShardValue;
import org.epitome.io.graph.Shard;
import org.epitome.io.result.TermKinds;
import org.epitome.io.term.TermTable;

/** The {@link TermKinds kind} of the term in each of a shard's slots. */
record SlotKinds(byte[] ofSlot) implements ShardValue {

  /** With the own nodes filled in. Passes on the literals that it reads. */
  static SlotKinds of(Shard shard, TermTable.Visitor literals) {
    byte[] kinds = new byte[shard.slotCount()];
    TermTable nodes = shard.nodes();
    for (int node = 0; node < nodes.size(); node++) {
      kinds[node] = TermKinds.unlessLiteral(nodes, node);
    }
    nodes.forEachText(
        nodes::isLiteral,
        (node, text) -> {
          kinds[node] = TermKinds.of(text);
          literals.visit(node, text);
        });
    return new SlotKinds(kinds);
  }
}
