package org.epitome.compute.bisimulation;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.epitome.compute.bsp.ShardVertex;
import org.epitome.compute.bsp.Step;
import org.epitome.compute.roles.Colouring;
import org.epitome.compute.roles.HashSetSum;
import org.epitome.io.graph.Adjacency;
import org.epitome.io.term.Hasher;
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
  record Signed(int[] nodes, int[] partOfNode, Sums parts, IntArrayList blockOfPart, Sums blocks) {}

  @Override
  public void compute(ShardVertex vertex) {
    Refinement state = vertex.get(Refinement.class);
    Hashes colours = vertex.get(Colouring.class).colours();
    state.sizes().receive(vertex, Channel.JOINING);
    for (Side side : state.sides()) {
      side.receive(vertex, colours, state.awake());
    }
    state.awake().andNot(state.settled());
    int[] nodes = state.awake().stream().toArray();
    state.awake().clear();

    long[] weights = vertex.find(Weights.class).map(Weights::ofNode).orElse(null);
    Signed signed =
        new Signed(nodes, new int[nodes.length], new Sums(), new IntArrayList(), new Sums());
    Signer signer = new Signer(state, vertex.shard().properties().hashes(), colours);
    for (int i = 0; i < nodes.length; i++) {
      int node = nodes[i];
      long weight = weights == null ? 1 : weights[node];
      Hasher signature = signer.sign(node);
      int block = signed.blocks.add(colours.high(node), colours.low(node), weight);
      int part = signed.parts.add(signature.high(), signature.low(), weight);
      if (part == signed.blockOfPart.size()) {
        signed.blockOfPart.add(block);
      }
      signed.partOfNode[i] = part;
    }
    signed.parts.sendToOwners(vertex, Channel.PARTS);
    signed.blocks.sendToOwners(vertex, Channel.LEAVING);
    vertex.put(signed);
    vertex.count(RoundCounter.SIGNED, nodes.length);
  }

  private static final class Signer {
    private final Side[] sides;
    private final boolean[] deciding;
    private final Hashes properties;
    private final Hashes colours;
    private final HashSetSum neighbours = new HashSetSum();
    private final Hasher signature = new Hasher();

    Signer(Refinement state, Hashes properties, Hashes colours) {
      this.sides = state.sides().toArray(new Side[0]);
      this.deciding = state.deciding();
      this.properties = properties;
      this.colours = colours;
    }

    Hasher sign(int node) {
      signature.start().add(colours, node);
      for (Side side : sides) {
        addEdges(side.edges(), node);
        signature.add(0, 0); // Keeps the directions apart.
      }
      return signature.finish();
    }

    // Edges stand in the order of their properties' hashes, which is the same everywhere.
    private void addEdges(Adjacency edges, int node) {
      int end = edges.end(node);
      for (int edge = edges.start(node); edge < end; ) {
        int property = edges.property(edge);
        if (!deciding[property]) {
          edge++;
          continue;
        }
        neighbours.clear();
        for (; edge < end && edges.property(edge) == property; edge++) {
          neighbours.add(colours.high(edges.target(edge)), colours.low(edges.target(edge)));
        }
        signature.add(properties, property).add(neighbours.high(), neighbours.low());
      }
    }
  }
}
