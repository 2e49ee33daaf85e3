package org.epitome.compute.quotients.refinement;

import java.util.function.IntToLongFunction;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;

/** The second superstep of a round: the owners of signatures and blocks add up and answer. */
public record CountParts() implements Step {
  /** The answer for a block with nodes that were not signed: they keep its name. */
  static final long NAME_TAKEN = -1;

  @Override
  public void compute(ShardVertex vertex) {
    HashTotals parts = new HashTotals();
    answer(vertex, RoundChannel.PARTS, parts.receive(vertex, RoundChannel.PARTS), parts::get);

    HashTotals sizes = vertex.get(Refinement.class).sizes();
    HashTotals leaving = new HashTotals();
    int[][] asked = leaving.receive(vertex, RoundChannel.LEAVING);
    long[] answers = new long[leaving.size()];
    int[] entries = sizes.entries(leaving.keys());
    int emptied = 0;
    for (int block = 0; block < answers.length; block++) {
      int entry = entries[block];
      // Only a block of round 0 has no size yet, and all of its nodes are signed.
      long size = Math.max(sizes.get(entry), leaving.get(block));
      boolean whole = size == leaving.get(block);
      sizes.add(entry, size - leaving.get(block) - sizes.get(entry));
      answers[block] = whole ? size : NAME_TAKEN;
      emptied += whole ? 1 : 0;
    }
    answer(vertex, RoundChannel.LEAVING, asked, block -> answers[block]);
    vertex.count(RoundCounter.NEW_BLOCKS, parts.size() - emptied);
  }

  private static void answer(
      ShardVertex vertex, RoundChannel channel, int[][] asked, IntToLongFunction answers) {
    Outbox[] outboxes = vertex.outboxes(channel);
    for (int to = 0; to < outboxes.length; to++) {
      for (int entry : asked[to]) {
        outboxes[to].putLong(answers.applyAsLong(entry));
      }
    }
  }
}
