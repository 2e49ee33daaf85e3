package org.epitome.compute.semantic.grouping;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.io.InputException;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.result.GroupedFolder;
import org.epitome.io.term.Hashes;
import org.epitome.io.term.TermSlice;
import org.epitome.io.term.Terms;

/** Tells each object's owner which of this shard's subjects point to it, as a count and a hash. */
public record SendShares() implements Step {
  @Override
  public void compute(ShardVertex vertex) throws InputException {
    Shard shard = vertex.shard();
    refuseOwnVocabulary(shard);
    CellShares shares = CellShares.of(shard);
    Adjacency incoming = shares.incoming();
    Hashes subjects = shard.nodes().hashes();
    Outbox[] outboxes = vertex.outboxes(GroupChannel.SHARES);
    TermSlice text = new TermSlice();
    for (int owner = 0; owner < outboxes.length; owner++) {
      Outbox outbox = outboxes[owner];
      shares.forEach(
          shard,
          owner,
          (position, from, to) -> {
            long high = 0;
            long low = 0;
            for (int edge = from; edge < to; edge++) {
              high += subjects.high(incoming.target(edge));
              low += subjects.low(incoming.target(edge));
            }
            outbox.putInt(position).putInt(incoming.property(from)).putInt(to - from);
            outbox.putLong(high).putLong(low);
            if (to - from == 1) {
              outbox.putText(shard.nodes().text(incoming.target(from), text));
            }
          });
    }
    vertex.put(shares);
    vertex.count(GroupCounter.TRIPLES, incoming.edgeCount());
  }

  private static void refuseOwnVocabulary(Shard shard) throws InputException {
    String memberOf = Terms.iri(GroupedFolder.MEMBER_OF);
    if (shard.properties().find(memberOf) >= 0) {
      throw reserved(memberOf);
    }
    byte[] prefix = ("<" + GroupedFolder.GROUP_PREFIX).getBytes(UTF_8);
    TermSlice text = new TermSlice();
    for (int node = 0; node < shard.nodeCount(); node++) {
      int start = shard.nodes().text(node, text).start();
      if (text.length() > prefix.length
          && Arrays.equals(text.bytes(), start, start + prefix.length, prefix, 0, prefix.length)) {
        throw reserved(text.toString());
      }
    }
  }

  private static InputException reserved(String term) {
    return new InputException(
        "the input uses " + term + ", a name that grouping reserves; is it grouped already?");
  }
}
