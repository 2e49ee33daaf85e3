package org.epitome.compute.quotients.refinement;

import java.io.IOException;
import org.epitome.compute.bsp.ShardValue;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.quotients.roles.Colouring;
import org.epitome.io.term.Hashes;

/** The first superstep of a round: signs the nodes that are awake, and asks how many agree. */
public record SignNodes() implements Step {
  /**
   * The nodes signed in this round.
   *
   * @param partOfNode by position in {@code nodes}, its entry in {@code parts}
   * @param parts the weight of each signature in this shard
   * @param blockOfPart the entry in {@code blocks} that each part comes from
   * @param blocks the signed weight of each block in this shard
   */
  record Signed(
      int[] nodes, int[] partOfNode, HashTotals parts, int[] blockOfPart, HashTotals blocks)
      implements ShardValue {}

  @Override
  public void compute(ShardVertex vertex) throws IOException {
    Refinement state = vertex.get(Refinement.class);
    Hashes colours = vertex.get(Colouring.class).colours();
    state.sizes().receive(vertex, RoundChannel.JOINING);
    for (DirectedEdges side : state.sides()) {
      side.receive(vertex, colours, state.frontier());
    }
    Signing.Parts signed = state.signing().sign(vertex, state);
    int[] nodes = signed.nodes();
    HashTotals parts = new HashTotals();
    int[] partOfNode = parts.entries(signed.names());

    long[] weights = vertex.find(NodeWeights.class).map(NodeWeights::ofNode).orElse(null);
    int[] memberOfPart = new int[parts.size()];
    for (int i = 0; i < nodes.length; i++) {
      parts.add(partOfNode[i], weights == null ? 1 : weights[nodes[i]]);
      memberOfPart[partOfNode[i]] = nodes[i];
    }
    HashTotals blocks = new HashTotals();
    int[] blockOfPart = blocks.entries(colours.inOrder(memberOfPart));
    for (int part = 0; part < blockOfPart.length; part++) {
      blocks.add(blockOfPart[part], parts.get(part));
    }
    parts.sendToOwners(vertex, RoundChannel.PARTS);
    blocks.sendToOwners(vertex, RoundChannel.LEAVING);
    vertex.put(new Signed(nodes, partOfNode, parts, blockOfPart, blocks));
    vertex.count(RoundCounter.SIGNED, nodes.length);
  }
}
