package org.epitome.compute.quotient;

import org.epitome.io.graph.Shard;
import org.epitome.io.result.TermKinds;
import org.epitome.io.term.TermSlice;

/** The {@link TermKinds kind} of the term in each of a shard's slots. */
record SlotKinds(byte[] ofSlot) {
  /** With the own nodes filled in. */
  static SlotKinds of(Shard shard) {
    byte[] kinds = new byte[shard.slotCount()];
    TermSlice text = new TermSlice();
    for (int node = 0; node < shard.nodeCount(); node++) {
      kinds[node] = TermKinds.of(shard.nodes().text(node, text));
    }
    return new SlotKinds(kinds);
  }
}
