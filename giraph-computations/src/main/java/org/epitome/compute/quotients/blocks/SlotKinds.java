package org.epitome.compute.quotients.blocks;

import org.epitome.compute.bsp.ShardValue;
import org.epitome.io.graph.Shard;
import org.epitome.io.result.TermKinds;
import org.epitome.io.term.Prefetcher;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;

/** The {@link TermKinds kind} of the term in each of a shard's slots. */
record SlotKinds(byte[] ofSlot) implements ShardValue {
  private static final int RUN = 64;

  /** With the own nodes filled in. */
  static SlotKinds of(Shard shard) {
    byte[] kinds = new byte[shard.slotCount()];
    TermSlice text = new TermSlice();
    TermTable nodes = shard.nodes();
    Prefetcher prefetcher = new Prefetcher();
    int[] run = prefetcher.scratch();
    for (int node = 0; node < nodes.size(); ) {
      int count = 0;
      for (; node < nodes.size() && count < RUN; node++) {
        run[count++] = node;
      }
      nodes.prefetch(run, 0, count, prefetcher);
      for (int i = 0; i < count; i++) {
        kinds[run[i]] = TermKinds.of(nodes.text(run[i], text));
      }
    }
    return new SlotKinds(kinds);
  }
}
