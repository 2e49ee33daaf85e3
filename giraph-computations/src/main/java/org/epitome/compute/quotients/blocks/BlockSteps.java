package org.epitome.compute.quotients.blocks;

import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.Colouring;
import org.epitome.io.graph.Shard;
import org.epitome.io.term.Hashes;

/** Turns the own nodes' {@link Colouring} into {@link LocalBlocks}, in two supersteps. */
public final class BlockSteps {
  private enum Channel {
    COLOURS
  }

  private BlockSteps() {}

  /** Sends every mirror its node's colour, and the kind of its term. */
  public record Publish() implements Step {
    @Override
    public void compute(ShardVertex vertex) {
      Hashes colours = vertex.get(Colouring.class).colours();
      SlotKinds kinds = SlotKinds.of(vertex.shard());
      vertex.put(kinds);
      vertex
          .exchange(Channel.COLOURS)
          .publishAll(
              (node, outbox) -> outbox.putHash(colours, node).putSmall(kinds.ofSlot()[node]));
    }
  }

  /** Numbers the colours, own and mirrored. */
  public record Gather() implements Step.Quiet {
    @Override
    public void compute(ShardVertex vertex) {
      Shard shard = vertex.shard();
      Hashes colours = vertex.take(Colouring.class).colours();
      byte[] kinds = vertex.get(SlotKinds.class).ofSlot();
      vertex
          .exchange(Channel.COLOURS)
          .receiveAll(
              (slot, inbox) -> {
                inbox.getHash(colours, slot);
                kinds[slot] = (byte) inbox.getSmall();
              });
      vertex.put(LocalBlocks.of(colours, shard.slotCount(), shard.nodeCount()));
    }
  }
}
