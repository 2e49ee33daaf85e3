package org.epitome.compute.quotients.blocks;

import java.util.Arrays;
import org.epitome.compute.bsp.Inbox;
import org.epitome.compute.bsp.Outbox;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.Colouring;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.HashIndex;
import org.epitome.io.term.Hashes;

/** Turns the own nodes' {@link Colouring} into {@link LocalBlocks}, in two supersteps. */
public final class BlockSteps {

  private enum Channel {
    COLOURS,
    MIRRORS
  }

  /** The distinct colours so far, and by slot the number of its colour among them. */
  private record Numbered(HashIndex colours, int[] ofSlot) implements ShardValue {}

  private BlockSteps() {}

  /**
   * Sends each shard the distinct colours of its mirrors, and for each mirror the place of its
   * colour among those and the kind of its term.
   *
   * @param endings whether to leave the {@link LiteralEndings}
   */
  public record Publish(boolean endings) implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Shard shard = vertex.shard();
      HashIndex colours = new HashIndex();
      int[] numbers = colours.internAll(vertex.take(Colouring.class).colours(), shard.nodeCount());
      if (endings) {
        vertex.put(new LiteralEndings(shard.nodeCount()));
      }
      SlotKinds kinds =
          SlotKinds.of(shard, endings ? vertex.get(LiteralEndings.class)::add : (node, text) -> {});
      // By colour: the last shard that was told of it plus one, above its place there.
      long[] told = new long[colours.size()];
      for (int to = 0; to < vertex.shardCount(); to++) {
        Outbox distinct = vertex.outboxes(Channel.COLOURS)[to];
        Outbox mirrors = vertex.outboxes(Channel.MIRRORS)[to];
        int count = 0;
        for (int node : shard.mirrors().exports()[to]) {
          int colour = numbers[node];
          if (told[colour] >>> 32 != to + 1) {
            told[colour] = Adjacency.pack(to + 1, count++);
            distinct.putHash(colours.hashes(), colour);
          }
          mirrors.putInt((int) told[colour]);
        }
        mirrors.putBytes(kinds.ofSlot(), shard.mirrors().exports()[to]);
      }
      vertex.put(kinds);
      vertex.put(new Numbered(colours, numbers));
    }
  }

  /** Numbers the colours, own and mirrored. */
  public record Gather() implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) {
      Shard shard = vertex.shard();
      Numbered own = vertex.take(Numbered.class);
      int[] numbers = Arrays.copyOf(own.ofSlot, shard.slotCount());
      byte[] kinds = vertex.get(SlotKinds.class).ofSlot();
      Inbox[] mirrors = vertex.inboxes(Channel.MIRRORS);
      for (Inbox inbox : vertex.inboxes(Channel.COLOURS)) {
        Hashes distinct = new Hashes((int) (inbox.remainingBytes() / (2 * Long.BYTES)));
        for (int i = 0; i < distinct.size(); i++) {
          inbox.getHash(distinct, i);
        }
        int[] numberOfPlace = own.colours.internAll(distinct, distinct.size());
        Inbox places = mirrors[inbox.sender()];
        int from = shard.mirrors().slot(inbox.sender(), 0);
        int to = from + shard.mirrors().count(inbox.sender());
        for (int slot = from; slot < to; slot++) {
          numbers[slot] = numberOfPlace[places.getInt()];
        }
        places.getBytes(kinds, from, to);
      }
      vertex.put(LocalBlocks.of(own.colours, numbers, shard.nodeCount()));
    }
  }
}
