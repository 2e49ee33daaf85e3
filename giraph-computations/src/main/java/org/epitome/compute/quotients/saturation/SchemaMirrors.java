package org.epitome.compute.quotients.saturation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.quotients.schema.Schema;
import org.epitome.io.graph.Mirrors;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.Hashes;

/**
 * A shard's slots once it mirrors every term of the schema, any of which a derived triple may have
 * as its object.
 *
 * @param slotOfOld the new slot for each old one
 * @param slotOfTerm the slot of each schema term
 */
record SchemaMirrors(Mirrors mirrors, int[] slotOfOld, int[] slotOfTerm) {
  private enum Channel {
    POSITIONS
  }

  /** The shard's longer lists of exports. */
  private record Exports(int[][] lists) implements ShardValue {}

  /** Adds the own schema terms to every list of exports, and says where they now stand. */
  static void send(ShardVertex vertex, Schema schema) {
    int[] ownNodes = ownNodes(vertex, schema);
    int[][] before = vertex.shard().mirrors().exports();
    int[][] after = before.clone();
    Outbox[] outboxes = vertex.outboxes(Channel.POSITIONS);
    for (int to = 0; to < before.length; to++) {
      if (to == vertex.index()) {
        continue;
      }
      IntArrayList merged = new IntArrayList(before[to].length);
      int copied = 0;
      for (int term = 0; term < ownNodes.length; term++) {
        if (ownNodes[term] >= 0) {
          int found = Arrays.binarySearch(before[to], ownNodes[term]);
          int upTo = found >= 0 ? found : -found - 1;
          merged.addElements(merged.size(), before[to], copied, upTo - copied);
          copied = upTo;
          outboxes[to].putInt(term).putInt(found >= 0 ? merged.size() : ~merged.size());
          if (found < 0) {
            merged.add(ownNodes[term]);
          }
        }
      }
      merged.addElements(merged.size(), before[to], copied, before[to].length - copied);
      after[to] = merged.toIntArray();
    }
    vertex.put(new Exports(after));
  }

  /** In the superstep after {@link #send}. A position comes inverted if it is a new one. */
  static SchemaMirrors receive(ShardVertex vertex, Schema schema) {
    Shard shard = vertex.shard();
    int[] slotOfTerm = ownNodes(vertex, schema);
    int[] starts = new int[shard.shardCount() + 1];
    starts[0] = shard.nodeCount();
    BitSet added = new BitSet();
    Inbox[] inboxes = vertex.inboxes(Channel.POSITIONS);
    for (int from = 0; from < inboxes.length; from++) {
      starts[from + 1] = starts[from] + shard.mirrors().count(from);
      while (inboxes[from].hasMore()) {
        int term = inboxes[from].getInt();
        int position = inboxes[from].getInt();
        slotOfTerm[term] = starts[from] + (position < 0 ? ~position : position);
        if (position < 0) {
          added.set(slotOfTerm[term]);
          starts[from + 1]++;
        }
      }
    }
    int[] slotOfOld = new int[shard.slotCount()];
    for (int old = 0, slot = -1; old < slotOfOld.length; old++) {
      slot = added.nextClearBit(slot + 1);
      slotOfOld[old] = slot;
    }
    Mirrors mirrors = new Mirrors(starts, vertex.take(Exports.class).lists());
    return new SchemaMirrors(mirrors, slotOfOld, slotOfTerm);
  }

  /** For each schema term its own node here, or -1. */
  private static int[] ownNodes(ShardVertex vertex, Schema schema) {
    Hashes terms = schema.terms().hashes();
    Hashes nodes = vertex.shard().nodes().hashes();
    int[] own = new int[terms.size()];
    Arrays.setAll(own, term -> nodes.search(terms.high(term), terms.low(term)));
    return own;
  }
}
