package org.epitome.compute.semantic.grouping;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.result.GroupedFolder;
import org.epitome.io.result.GroupedTripleWriter;
import org.epitome.io.term.Groups;
import org.epitome.io.term.HashIndex;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.TermTable;
import org.epitome.io.term.Terms;

/**
 * Writes each own subject's groups, once each however many cells a group stands in.
 *
 * @param folder the address of the result
 */
public record WriteMembers(String folder) implements Step {
  @Override
  public void compute(ShardVertex vertex) throws IOException {
    Shard shard = vertex.shard();
    CellShares shares = vertex.take(CellShares.class);
    HashIndex groups = new HashIndex();
    BitSet countedHere = new BitSet();
    IntArrayList members = new IntArrayList();
    IntArrayList groupOfMember = new IntArrayList();
    Inbox[] inboxes = vertex.inboxes(GroupChannel.VERDICTS);
    for (int owner = 0; owner < inboxes.length; owner++) {
      Inbox inbox = inboxes[owner];
      shares.forEach(
          shard,
          owner,
          (position, from, to) -> {
            int verdict = inbox.getInt();
            int known = groups.size();
            if (verdict != CellVerdict.ALONE.code()
                && groups.intern(inbox.getLong(), inbox.getLong()) == known) {
              countedHere.set(known, verdict == CellVerdict.FIRST.code());
              for (int edge = from; edge < to; edge++) {
                members.add(shares.incoming().target(edge));
                groupOfMember.add(known);
              }
            }
          });
    }
    int[] order = groups.hashes().sortedOrder();
    int[] ranks = Groups.ranks(order);
    long[] packed = new long[members.size()];
    Arrays.setAll(packed, i -> ranks[groupOfMember.getInt(i)]);
    write(
        vertex,
        Adjacency.of(shard.nodeCount(), members.toIntArray(), packed),
        groups.hashes().inOrder(order));
    vertex.count(GroupCounter.GROUPS, countedHere.cardinality());
    vertex.count(GroupCounter.MEMBERSHIPS, members.size());
  }

  private void write(ShardVertex vertex, Adjacency memberships, Hashes names) throws IOException {
    TermTable nodes = vertex.shard().nodes();
    TermSlice memberOf = new TermSlice().set(Terms.iri(GroupedFolder.MEMBER_OF));
    TermSlice text = new TermSlice();
    try (GroupedTripleWriter out =
        GroupedTripleWriter.ofMembers(
            vertex.host().storage().locate(folder), vertex.index(), vertex.shardCount())) {
      for (int node = 0; node < nodes.size(); node++) {
        for (int edge = memberships.start(node); edge < memberships.end(node); edge++) {
          out.term(nodes.text(node, text)).term(memberOf);
          out.group(names, memberships.target(edge)).endTriple();
        }
      }
    }
  }
}
