package org.epitome.compute.quotients.bisimulation;

import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.Colouring;
import org.epitome.io.term.Hashes;

/** The first superstep of a round: signs the nodes that are awake, and asks how many agree. */
public record Sign() implements Step {
  /**
   * The nodes signed in this round.
   *
   * @param partOfNode by position in {@code nodes}, its entry in {@code parts}
   * @param parts the weight of each signature in this shard
   * @param blockOfPart the entry in {@code blocks} that each part comes from
   * @param blocks the signed weight of each block in this shard
   */
  record Signed(int[] nodes, int[] partOfNode, Sums parts, int[] blockOfPart, Sums blocks)
      implements ShardValue {}

  @Override
  public void compute(ShardVertex vertex) {
    Refinement state = vertex.get(Refinement.class);
    Hashes colours = vertex.get(Colouring.class).colours();
    state.sizes().receive(vertex, Channel.JOINING);
    for (Side side : state.sides()) {
      side.receive(vertex, colours, state.waker());
    }
    int[] nodes = state.waker().wake(state.open());
    Sums parts = new Sums();
    int[] partOfNode =
        parts.entries(new Signer(state, vertex.shard().properties().hashes(), colours).sign(nodes));

    long[] weights = vertex.find(Weights.class).map(Weights::ofNode).orElse(null);
    int[] memberOfPart = new int[parts.size()];
    for (int i = 0; i < nodes.length; i++) {
      parts.add(partOfNode[i], weights == null ? 1 : weights[nodes[i]]);
      memberOfPart[partOfNode[i]] = nodes[i];
    }
    Sums blocks = new Sums();
    int[] blockOfPart = blocks.entries(colours.inOrder(memberOfPart));
    for (int part = 0; part < blockOfPart.length; part++) {
      blocks.add(blockOfPart[part], parts.get(part));
    }
    parts.sendToOwners(vertex, Channel.PARTS);
    blocks.sendToOwners(vertex, Channel.LEAVING);
    vertex.put(new Signed(nodes, partOfNode, parts, blockOfPart, blocks));
    vertex.count(RoundCounter.SIGNED, nodes.length);
  }
}
